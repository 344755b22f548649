namespace Venue.Engine.Membership;

/// <summary>A trader's attributes (Malta Stock Exchange Bye-laws, Appendix 3.5, 2.0).</summary>
/// <param name="Agent">May trade for clients.</param>
/// <param name="Proprietary">May trade on the member's own account.</param>
/// <param name="MaximumOrderValue">In the instrument's currency. None for no limit.</param>
/// <param name="OrderBook">Without it, the profile is "OTC only" (3.0).</param>
/// <param name="OffExchange">Without it, the profile is "no OTC".</param>
internal sealed record TraderLimits(
    bool Agent = true,
    bool Proprietary = true,
    decimal? MaximumOrderValue = null,
    bool OrderBook = true,
    bool OffExchange = true)
{
    public Refusal? Check() => MaximumOrderValue is { } most ? Money.Check(most, "maximumOrderValue") : null;
}

[Stored("membership/set-trader-limits")]
internal sealed record SetTraderLimits(UserId Id, TraderLimits Limits) : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context) =>
        (Administration.CheckTrader(register, context.Actor, Id) ?? Limits.Check()) is { } refusal
            ? refusal
            : new TraderLimitsSet(Id, Limits);
}

[Stored("membership/trader-limits-set")]
internal sealed record TraderLimitsSet(UserId Id, TraderLimits Limits) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) =>
        register.Users[Id] = register.Users[Id] with { Limits = Limits };
}
