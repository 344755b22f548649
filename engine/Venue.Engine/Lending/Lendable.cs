namespace Venue.Engine.Lending;

/// <summary>A security that can be lent or given as collateral.</summary>
/// <param name="Price">The latest close.</param>
/// <param name="HeldHere">The venue's depository reports its deliveries and its income.</param>
internal sealed record Lendable(
    Isin Isin, string Name, Currency Currency, bool InPercent, BondTerms? Bond, decimal? Price, bool HeldHere)
{
    /// <summary>With income that has accrued (2.1, Market Value).</summary>
    public decimal Value(decimal quantity, LocalDate date) => Bond?.Value(quantity, Price!.Value, date)
        ?? Cents.Round(quantity * Price!.Value / (InPercent ? 100 : 1));

    /// <summary>The fewest units that are worth an amount.</summary>
    public long UnitsFor(decimal amount, LocalDate date)
    {
        var unit = (Price!.Value + (Bond?.AccruedInterest(100, date) ?? 0)) / (InPercent ? 100 : 1);
        return (long)Math.Ceiling(amount / unit);
    }

    /// <summary>It must have a price, and still exist on the day on which it changes hands.</summary>
    public static Refusal? Check(LoanBook book, Isin isin, LocalDate date, string field)
    {
        if (book.Securities.GetValueOrDefault(isin) is not { Price: not null } security
            || book.Replaced.Contains(isin))
            return new Refusal("unknown-security", $"{isin} is not known here with a price.", Field: field);

        return date >= security.Bond?.MaturityDate || date > Redemption.Of(book, isin)?.RecordDate
            ? new Refusal("redeemed", $"{security.Name} is redeemed by {date.Iso()}.", Field: field)
            : null;
    }
}

/// <param name="Entered">When staff gave its price, if they did.</param>
[Stored("lending/note-lendable")]
internal sealed record NoteLendable(Lendable Security, LocalDate? Entered = null) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        var old = book.Securities.GetValueOrDefault(Security.Isin);
        var noted = new LendableNoted(Security with
        {
            Price = Security.Price ?? old?.Price,
            HeldHere = Security.HeldHere || old?.HeldHere is true,
        });

        if (Security.HeldHere && book.PricesGoodThrough.ContainsKey(Security.Isin))
            return Decision.Of(noted, new PriceLifeNoted(Security.Isin, null));

        return Entered is { } day && !noted.Security.HeldHere
            ? Decision.Of(noted, new PriceLifeNoted(Security.Isin, book.GoodThrough(day)))
            : noted;
    }
}

[Stored("lending/lendable-noted")]
internal sealed record LendableNoted(Lendable Security) : Event<LoanBook>
{
    public override void Apply(LoanBook book) => book.Securities[Security.Isin] = Security;
}

[Stored("lending/note-close")]
internal sealed record NoteClose(Isin Isin, decimal Price) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        var price = Price * book.GoneEx.GetValueOrDefault(Isin, 1);

        // A suspended book carries its last close forward.
        return book.Securities.TryGetValue(Isin, out var security) && security.Price != price
            && !book.PricesGoodThrough.ContainsKey(Isin)
            ? new PriceNoted(Isin, price)
            : Decision.Nothing;
    }
}

[Stored("lending/price-noted")]
internal sealed record PriceNoted(Isin Isin, decimal Price) : Event<LoanBook>
{
    public override void Apply(LoanBook book) => book.Securities[Isin] = book.Securities[Isin] with { Price = Price };
}
