using Venue.Engine.Listing;

namespace Venue.Engine.Trading;

/// <summary>One instrument's line in a day's price list (Malta Stock Exchange Bye-laws 2.02.06.03, 4.06.01).</summary>
/// <param name="Close">The official close or, during the day, what it would be now.</param>
/// <param name="Value">The turnover, before rounding.</param>
internal sealed record DayPrices(
    LocalDate Date,
    Price PreviousClose,
    Price Close,
    Price Open = default,
    Price High = default,
    Price Low = default,
    Price Bid = default,
    Price Ask = default,
    decimal Volume = 0,
    decimal Value = 0,
    long Trades = 0)
{
    public decimal Turnover => Cents.Round(Value);

    public decimal? Change => Close.OrNull() - PreviousClose.OrNull();

    public decimal? ChangePercent =>
        Change is { } change ? Cents.Round(100 * change / PreviousClose.ToDecimal()) : null;

    public static DayPrices From(DayOpened opened) => new(opened.Date, opened.PreviousClose, opened.PreviousClose);

    /// <summary>A midpoint trade adds to the volume, and sets no price.</summary>
    public DayPrices With(in Traded trade, InstrumentClass kind) => this with
    {
        Open = trade.AtMidpoint ? Open : Open.Or(trade.Price),
        High = trade.AtMidpoint ? High : Price.Max(High, trade.Price),
        Low = trade.AtMidpoint ? Low : Price.Min(Low.Or(trade.Price), trade.Price),
        Close = trade.AtMidpoint ? Close : trade.Price,
        Volume = Volume + trade.Quantity,
        Value = Value + kind.Value(trade.Price, trade.Quantity),
        Trades = Trades + 1,
    };

    /// <summary>Takes a cancelled trade out of the sums. Its prices must be found again from the others.</summary>
    public DayPrices Without(in Traded trade, InstrumentClass kind) => this with
    {
        Volume = Volume - trade.Quantity,
        Value = Value - kind.Value(trade.Price, trade.Quantity),
        Trades = Trades - 1,
    };

    public DayPrices After(Price previousClose) =>
        this with { PreviousClose = previousClose, Close = Open.Exists ? Close : previousClose };

    public DayPrices With(TopOfBookChanged top) => this with { Bid = top.Bid, Ask = top.Ask };
}
