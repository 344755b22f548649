namespace Venue.Engine.MarketMakers;

/// <summary>They hold at once (Malta Stock Exchange Bye-laws 4.08.31, 4.08.32).</summary>
[Stored("market-makers/set-quoting-terms")]
internal sealed record SetQuotingTerms(NamedInstrument Instrument, QuotingTerms Terms) : ICommand<MarketMakerRegister>
{
    public Decision Decide(MarketMakerRegister register, Context context) => Terms.Check() is { } refusal
        ? refusal
        : new QuotingTermsSet(register.SchemeOf(Instrument) with { Terms = Terms });
}

/// <summary>
/// The committee allows a single market maker for twelve months, and must confirm it a month before they end (Malta
/// Stock Exchange Bye-laws 4.08.02, 4.08.03).
/// </summary>
[Stored("market-makers/allow-sole-maker")]
internal sealed record AllowSoleMaker(Isin Isin) : ICommand<MarketMakerRegister>
{
    public Decision Decide(MarketMakerRegister register, Context context)
    {
        if (register.Schemes.GetValueOrDefault(Isin) is not { Appointments.Count: > 0, Active.Count: < 2 } scheme)
            return Refusal.Conflict("not-sole-maker", "This instrument does not have a single market maker.");

        var last = context.Today.PlusMonths(12).PlusDays(-1);
        return new SoleMakerAllowed(
            (scheme with { SoleMakerThrough = last, ReviewBy = last.PlusMonths(-1) }).Counted(context.Today));
    }
}

[Stored("market-makers/quoting-terms-set")]
internal sealed record QuotingTermsSet(Scheme Scheme) : SchemeEvent(Scheme);

[Stored("market-makers/sole-maker-allowed")]
internal sealed record SoleMakerAllowed(Scheme Scheme) : SchemeEvent(Scheme);
