namespace Venue.Engine.Membership;

/// <summary>Another area's event that acts on a membership: discipline, or a default. The register hears it.</summary>
internal interface ISanctions
{
    IEnumerable<Sanction> Sanctions(StreamId source);
}

internal enum SanctionKind
{
    Suspend,
    Lift,
    Revoke,
}

/// <param name="Reference">The case's id. Each suspension stands until its own reference is lifted.</param>
/// <param name="Market">None for every market.</param>
/// <param name="Until">When a suspension ends by itself.</param>
internal sealed record Sanction(
    SanctionKind Kind,
    MemberId Member,
    string Reference,
    string Reason,
    Market? Market = null,
    Instant? Until = null);
