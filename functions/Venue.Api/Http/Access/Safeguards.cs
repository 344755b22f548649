namespace Venue.Api;

/// <summary>No setting reaches this: only the demo's own program says that it is one.</summary>
/// <param name="IsDemo">Its operator then needs no second person, and nobody a second factor.</param>
internal sealed record Safeguards(bool IsDemo = false);
