namespace Venue.Engine.Lending;

/// <summary>The European Central Bank's reference rate, as staff last entered it (2.4).</summary>
/// <param name="PerEuro">Units of the currency for one euro.</param>
internal sealed record ReferenceRate(Currency Currency, decimal PerEuro, LocalDate Entered);

internal static class ExchangeRates
{
    /// <summary>Unrounded, and through the euro.</summary>
    public static decimal Convert(this LoanBook book, decimal amount, Currency from, Currency to) =>
        from == to ? amount : amount * book.PerEuro(to)!.Value / book.PerEuro(from)!.Value;

    public static Refusal? CheckRates(this LoanBook book, Currency from, Currency to, LocalDate today, string field) =>
        from == to || (book.PerEuro(from) is not null && book.PerEuro(to) is not null && !book.IsStale(from, to, today))
            ? null
            : new Refusal(
                "no-exchange-rate",
                $"The exchange has no recent rate between {from} and {to}.",
                LendingRefusals.Paragraph("2.4"),
                field);

    static decimal? PerEuro(this LoanBook book, Currency currency) =>
        currency == Currency.Eur ? 1 : book.Rates.GetValueOrDefault(currency)?.PerEuro;
}

[Stored("lending/set-reference-rate")]
internal sealed record SetReferenceRate(Currency Currency, decimal PerEuro) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        if (Currency == Currency.Eur)
            return new Refusal("bad-currency", "Rates are against the euro, which has none.", Field: "currency");

        return PerEuro is >= 0.01m and <= 100_000 && decimal.Round(PerEuro, 6) == PerEuro
            ? new ReferenceRateSet(new(Currency, PerEuro, context.Today))
            : new Refusal("bad-rate", "A rate is from 0.01 to 100,000, with at most six decimals.", Field: "perEuro");
    }
}

[Stored("lending/reference-rate-set")]
internal sealed record ReferenceRateSet(ReferenceRate Rate) : Event<LoanBook>
{
    public override void Apply(LoanBook book) => book.Rates[Rate.Currency] = Rate;
}
