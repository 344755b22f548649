namespace Venue.Engine.Finance;

/// <summary>What a firm can be a member of. Securities lending and the depository belong to securities.</summary>
internal enum Market
{
    Securities,
    Repo,
    Triparty,
    Clearing,
}
