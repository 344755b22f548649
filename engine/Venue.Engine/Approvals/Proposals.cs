using Venue.Engine.Membership;

namespace Venue.Engine.Approvals;

/// <param name="Parts">The commands that will be sent, in their order.</param>
[Stored("approvals/propose")]
internal sealed record Propose(string Title, IReadOnlyList<Role> Roles, IReadOnlyList<Delivery> Parts) : ICommand<ApprovalDesk>
{
    /// <summary>Of what the first part rests on. If that has changed, the act cannot be confirmed.</summary>
    public string? BasisHash { get; init; }

    public Decision Decide(ApprovalDesk desk, Context context) =>
        new Proposed(new(CaseIds.Next("A", desk.LastId, context.Now), Title, context.Actor!.User, Roles, context.Now));
}

/// <summary>The caller has checked that the actor holds one of the proposal's roles.</summary>
[Stored("approvals/confirm")]
internal sealed record ConfirmProposal(string Id) : ICommand<ApprovalDesk>
{
    public Decision Decide(ApprovalDesk desk, Context context) => desk.Open.GetValueOrDefault(Id) switch
    {
        null => ApprovalRefusals.NotWaiting,
        var it when it.Proposer == context.Actor!.User =>
            Refusal.Forbidden("same-person", "You proposed this, so someone else must confirm it."),
        { Status: ProposalStatus.Confirmed } => Decision.Nothing,
        var it => new ProposalChanged(it with { Status = ProposalStatus.Confirmed, Decider = context.Actor.User }),
    };
}

/// <summary>By the second person, or by the proposer, who thus withdraws it.</summary>
[Stored("approvals/reject")]
internal sealed record RejectProposal(string Id, string Reason) : ICommand<ApprovalDesk>
{
    public Decision Decide(ApprovalDesk desk, Context context) =>
        desk.Open.GetValueOrDefault(Id) is not { Status: ProposalStatus.Waiting } it
            ? ApprovalRefusals.NotWaiting
            : Text.Required(Reason, "reason") ?? Decision.Of(
                new ProposalChanged(it with { Status = ProposalStatus.Rejected, Decider = context.Actor!.User, Note = Reason }));
}

/// <param name="Refusal">Why its own rule refused it, if it did.</param>
[Stored("approvals/note-outcome")]
internal sealed record NoteOutcome(string Id, string? Refusal) : ICommand<ApprovalDesk>
{
    public Decision Decide(ApprovalDesk desk, Context context) => desk.Open.TryGetValue(Id, out var it)
        ? new ProposalChanged(it with { Status = Refusal is null ? ProposalStatus.Done : ProposalStatus.Failed, Note = Refusal })
        : Decision.Nothing;
}

[Stored("approvals/proposed")]
internal sealed record Proposed(ProposedAct Proposal) : Event<ApprovalDesk>
{
    public override void Apply(ApprovalDesk desk) => (desk.Open[Proposal.Id], desk.LastId) = (Proposal, Proposal.Id);
}

[Stored("approvals/proposal-changed")]
internal sealed record ProposalChanged(ProposedAct Proposal) : Event<ApprovalDesk>
{
    public override void Apply(ApprovalDesk desk)
    {
        if (Proposal.Status is ProposalStatus.Confirmed) desk.Open[Proposal.Id] = Proposal;
        else desk.Open.Remove(Proposal.Id);
    }
}

internal static class ApprovalRefusals
{
    public static readonly Refusal NotWaiting = Refusal.Conflict("not-waiting", "This act has been decided, or has lapsed.");
}
