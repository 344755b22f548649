namespace Venue.Engine.Membership;

/// <param name="ByStaff">Then only staff can lift it.</param>
internal sealed record TradingBlock(Instant Since, UserId? By, bool ByStaff, string Reason);

/// <summary>
/// The kill switch: a trader, or a whole firm, loses its orders and can enter none (Delegated Regulation (EU) 2017/584,
/// Article 18(2)). It is no sanction, so nothing is published, and what has been traded settles.
/// </summary>
/// <param name="User">None for the whole firm.</param>
[Stored("membership/block-trading")]
internal sealed record BlockTrading(MemberId Member, UserId? User, string Reason) : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context)
    {
        if ((Subjects.Check(register, context.Actor, Member, User) ?? Text.Required(Reason, "reason")) is { } refusal)
            return refusal;

        var block = new TradingBlock(context.Now, context.Actor?.User, ByStaff: context.Actor?.Member is null, Reason);
        return Subjects.BlockOf(register, Member, User) is { ByStaff: true } && !block.ByStaff
            ? Decision.Nothing
            : new BlockChanged(Member, User, block);
    }
}

[Stored("membership/unblock-trading")]
internal sealed record UnblockTrading(MemberId Member, UserId? User) : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context) =>
        Subjects.Check(register, context.Actor, Member, User) ?? Subjects.BlockOf(register, Member, User) switch
        {
            null => Refusal.Conflict("not-blocked", "There is no block to lift."),
            { ByStaff: true } when context.Actor?.Member is not null =>
                Refusal.Forbidden("blocked-by-staff", "The exchange set this block, and only it can lift it."),
            _ => Decision.Of(new BlockChanged(Member, User, Block: null)),
        };
}

[Stored("membership/block-changed")]
internal sealed record BlockChanged(MemberId Member, UserId? User, TradingBlock? Block) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register)
    {
        if (User is { } id) register.Users[id] = register.Users[id] with { Block = Block };
        register.Change(Member, member => User is null ? member with { Block = Block } : member);
    }
}

/// <summary>A firm, or one of its traders, as the subject of a block or a limit.</summary>
internal static class Subjects
{
    public static Refusal? Check(MemberRegister register, Actor? actor, MemberId member, UserId? user) =>
        register.MemberSeenBy(actor, member) is null ? MembershipRefusals.UnknownMember(member)
        : user is { } id && register.Users.GetValueOrDefault(id) is var it && (it?.Member != member || it.Approval is null)
            ? MembershipRefusals.UnknownUser(id)
        : null;

    public static TradingBlock? BlockOf(MemberRegister register, MemberId member, UserId? user) =>
        user is { } id ? register.Users[id].Block : register.Members[member].Block;
}
