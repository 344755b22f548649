using Venue.Engine.Membership;

namespace Venue.Engine.Approvals;

internal enum ProposalStatus
{
    Waiting,

    /// <summary>It is on its way to its stream. If it stays so, confirming it again finishes it.</summary>
    Confirmed,
    Done,

    /// <summary>It was confirmed, but things had changed, and its own rule refused it.</summary>
    Failed,
    Rejected,
    Lapsed,
}

/// <summary>An act of one member of staff that waits for another.</summary>
/// <param name="Roles">Whoever else holds one of these may decide.</param>
/// <param name="Note">Why it was rejected, or why it failed.</param>
internal sealed record ProposedAct(
    string Id,
    string Title,
    UserId Proposer,
    IReadOnlyList<Role> Roles,
    Instant Proposed,
    ProposalStatus Status = ProposalStatus.Waiting,
    UserId? Decider = null,
    string? Note = null)
{
    public const int Days = 7;

    public Instant Lapses => Proposed + Duration.FromDays(Days);
}

/// <summary>The acts that wait for a second person. Their commands stay in the entries that proposed them.</summary>
[Stream("approvals")]
internal sealed class ApprovalDesk : IAgenda
{
    public static StreamId<ApprovalDesk> Stream => StreamId<ApprovalDesk>.Only;

    public Dictionary<string, ProposedAct> Open { get; init; } = [];

    public string? LastId { get; set; }

    public IEnumerable<Due> Agenda() => Open.InOrder()
        .Where(it => it.Status is ProposalStatus.Waiting)
        .Select(it => new Due(it.Lapses, _ => new ProposalChanged(it with { Status = ProposalStatus.Lapsed })).About(it.Id));
}
