namespace Venue.Engine.Listing;

/// <summary>A security that is admitted to trading.</summary>
/// <param name="Symbol">Need not be unique: only the ISIN is.</param>
internal sealed record Instrument(
    Isin Isin,
    string Symbol,
    string Name,
    InstrumentClass Class,
    Currency Currency,
    TradingParameters Parameters,
    DebtTerms? Debt = null)
{
    public Refusal? Check() =>
        Text.Required(Symbol, "symbol", Text.LongestCode)
        ?? Text.Required(Name, "name")
        ?? Parameters.Check()
        ?? Debt?.Check();
}
