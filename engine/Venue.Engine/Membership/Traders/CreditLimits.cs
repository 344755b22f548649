namespace Venue.Engine.Membership;

/// <summary>
/// What a firm, or one of its traders, may have at stake in the order books. Purchases and sales both count, and each
/// currency is counted by itself.
/// </summary>
/// <param name="OpenValue">Of its open orders.</param>
/// <param name="TradedValue">Of today's trades. Open orders count too, since they may trade at any moment.</param>
internal sealed record CreditLimits(decimal? OpenValue = null, decimal? TradedValue = null)
{
    public Refusal? Check() => Check(OpenValue, "openValue") ?? Check(TradedValue, "tradedValue");

    public (string What, decimal Most)? Breached(CreditUse use, decimal more) =>
        use.Open + more > OpenValue ? ("open value", OpenValue.Value)
        : use.Open + use.Traded + more > TradedValue ? ("traded value", TradedValue.Value)
        : null;

    static Refusal? Check(decimal? limit, string field) => limit is { } most ? Money.Check(most, field) : null;
}

internal readonly record struct CreditUse(decimal Open, decimal Traded)
{
    public static CreditUse operator +(CreditUse a, CreditUse b) => new(a.Open + b.Open, a.Traded + b.Traded);
}

internal sealed record CreditInUse(CreditUse Firm, CreditUse Trader)
{
    public static CreditInUse None { get; } = new(default, default);
}

/// <param name="User">None for the whole firm.</param>
[Stored("membership/set-credit-limits")]
internal sealed record SetCreditLimits(MemberId Member, UserId? User, CreditLimits Limits) : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context) =>
        Subjects.Check(register, context.Actor, Member, User) ?? Limits.Check()
        ?? Decision.Of(new CreditLimitsSet(Member, User, Limits == new CreditLimits() ? null : Limits));
}

[Stored("membership/credit-limits-set")]
internal sealed record CreditLimitsSet(MemberId Member, UserId? User, CreditLimits? Limits) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register)
    {
        if (User is { } id) register.Users[id] = register.Users[id] with { Credit = Limits };
        else register.Members[Member] = register.Members[Member] with { Credit = Limits };
    }
}
