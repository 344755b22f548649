namespace Venue.Engine.Repo;

/// <summary>The markets whose additional requirements a member meets (3.1.1, Annex 1).</summary>
/// <param name="Sponsor">The clearing member that clears for it, if it is not one itself (6.2).</param>
internal sealed record RepoAccess(MemberId Member, IReadOnlyList<string> Markets, MemberId? Sponsor = null);

[Stored("repo/grant-access")]
internal sealed record GrantAccess(RepoAccess Access) : ICommand<RepoDesk>
{
    public Decision Decide(RepoDesk desk, Context context)
    {
        var directory = desk.Directory;
        if (!directory.Members.ContainsKey(Access.Member)) return RepoRefusals.UnknownMember(Access.Member, "member");
        if (Access.Markets.Except(directory.Markets.Keys).FirstOrDefault() is { } unknown)
            return RepoRefusals.UnknownMarket(unknown, "markets");
        if (Access.Sponsor is { } sponsor && (sponsor == Access.Member || !directory.Members.ContainsKey(sponsor)))
            return new Refusal("bad-sponsor", "A sponsor is another member of the repo market.", Field: "sponsor");

        bool IsLost(RepoOrder order) => order.Member == Access.Member
            && (!Access.Markets.Contains(order.Terms.Market)
                || (Access.Sponsor is not null && directory.Markets[order.Terms.Market].Cleared));

        return Decision.Of([new AccessGranted(Access), .. OrderEnded.Cancel(desk, IsLost, "Access was withdrawn.")]);
    }
}

[Stored("repo/access-granted")]
internal sealed record AccessGranted(RepoAccess Access) : DirectoryEvent
{
    public override void Change(RepoDirectory directory) => directory.Access[Access.Member] = Access;
}
