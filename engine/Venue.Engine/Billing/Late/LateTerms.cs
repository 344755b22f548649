namespace Venue.Engine.Billing;

/// <summary>A market's terms of payment. An invoice keeps those under which it was issued.</summary>
/// <param name="DaysToPay">After these, it is overdue and bears interest.</param>
/// <param name="Margin">Percent a year above the base rate.</param>
/// <param name="DaysToTermination">So long after the due date, the exchange may end the payer's access.</param>
internal sealed record LateTerms(int DaysToPay, decimal Margin, int DaysToTermination)
{
    /// <summary>MTS ACM Market Rules, Annex F.</summary>
    public static LateTerms Default { get; } = new(30, 5, 120);
}

/// <summary>The Bank of England's base rate, in percent, as finance enters it.</summary>
internal sealed record BaseRate(LocalDate From, decimal Rate, bool IsSample = false)
{
    public static BaseRate Sample { get; } = new(new LocalDate(2000, 1, 1), 4, IsSample: true);
}

[Stored("billing/set-late-terms")]
internal sealed record SetLateTerms(Market Market, LateTerms Terms) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context) => Terms switch
    {
        { DaysToPay: < 0 or > 365 } => Bad("daysToPay", "0 to 365"),
        { Margin: < 0 or > 100 } => Bad("margin", "0 to 100"),
        { DaysToTermination: < 1 or > 730 } => Bad("daysToTermination", "1 to 730"),
        _ => new LateTermsSet(Market, Terms),
    };

    static Refusal Bad(string field, string range) =>
        new("bad-terms", $"'{field}' must be from {range}.", Field: field);
}

/// <summary>It may be backdated. Interest on invoices that are still open then follows it.</summary>
[Stored("billing/set-base-rate")]
internal sealed record SetBaseRate(LocalDate From, decimal Rate) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context) => Rate is >= -5 and <= 100
        ? new BaseRateSet(new BaseRate(From, Rate))
        : new Refusal("bad-rate", "The base rate must be from -5 to 100 percent.", Field: "rate");
}

[Stored("billing/late-terms-set")]
internal sealed record LateTermsSet(Market Market, LateTerms Terms) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger) => ledger.Terms[Market] = Terms;
}

[Stored("billing/base-rate-set")]
internal sealed record BaseRateSet(BaseRate Rate) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger)
    {
        ledger.BaseRates.RemoveAll(rate => rate.From == Rate.From);
        ledger.BaseRates.Add(Rate);
    }
}
