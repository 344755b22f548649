namespace Venue.Api;

/// <summary>An answer to what the other party has proposed. The proposer withdraws by not agreeing.</summary>
internal sealed record Consent(bool Agree);
