using Venue.Engine.Approvals;

namespace Venue.Runtime.Approvals;

/// <param name="Position">Of the entry that holds its commands.</param>
internal sealed record ProposalFile(ProposedAct Proposal, long Position) : ITagged
{
    /// <summary>By id, and so by time.</summary>
    public static Partition<ProposalFile> All => new("proposals");

    string ITagged.Tag => Proposal.Status.Word();
}

internal sealed class ProposalFiles : Projection<ApprovalDesk>
{
    protected override ValueTask On(IEvent fact, ViewChanges views) => fact switch
    {
        Proposed(var it) => views.Put(ProposalFile.All, it.Id, new ProposalFile(it, views.Entry.Position)),
        ProposalChanged(var it) => views.Update(ProposalFile.All, it.Id, file => file with { Proposal = it }),
        _ => default,
    };
}
