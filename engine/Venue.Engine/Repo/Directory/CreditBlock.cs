namespace Venue.Engine.Repo;

/// <summary>A member has no credit for another. Neither can then deal with the other bilaterally (7.1.1).</summary>
internal sealed record CreditBlock(MemberId Member, MemberId Against);

[Stored("repo/set-credit")]
internal sealed record SetCredit(CreditBlock Block, bool Blocked) : ICommand<RepoDesk>
{
    public Decision Decide(RepoDesk desk, Context context)
    {
        if (Block.Against == Block.Member || !desk.Directory.Members.ContainsKey(Block.Against))
            return new Refusal("bad-counterparty", "Name another member of the repo market.", Field: "against");

        return desk.Directory.Blocks.Contains(Block) == Blocked ? Decision.Nothing : new CreditSet(Block, Blocked);
    }
}

[Stored("repo/credit-set")]
internal sealed record CreditSet(CreditBlock Block, bool Blocked) : DirectoryEvent
{
    public override void Change(RepoDirectory directory)
    {
        if (Blocked) directory.Blocks.Add(Block);
        else directory.Blocks.Remove(Block);
    }
}
