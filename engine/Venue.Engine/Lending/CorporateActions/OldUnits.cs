namespace Venue.Engine.Lending;

/// <summary>
/// A loan is in the old units until the record date of a split or a bonus issue, so until then its price is too.
/// </summary>
[Stored("lending/keep-old-units")]
internal sealed record KeepOldUnits(Isin Isin, decimal Ratio) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context) =>
        book.Securities.ContainsKey(Isin) ? new OldUnitsKept(Isin, Ratio) : Decision.Nothing;
}

[Stored("lending/old-units-kept")]
internal sealed record OldUnitsKept(Isin Isin, decimal Ratio) : Event<LoanBook>
{
    public override void Apply(LoanBook book) => book.GoneEx[Isin] = Ratio;
}

[Stored("lending/units-changed")]
internal sealed record UnitsChanged(Isin Isin) : Event<LoanBook>
{
    public override void Apply(LoanBook book)
    {
        book.GoneEx.Remove(Isin, out var ratio);
        book.Securities[Isin] = book.Securities[Isin] with { Price = book.Securities[Isin].Price / ratio };
    }
}
