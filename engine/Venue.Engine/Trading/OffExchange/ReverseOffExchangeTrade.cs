namespace Venue.Engine.Trading;

/// <summary>A confirmed trade is reversed on its own day, once both parties have asked, or by supervision.</summary>
/// <param name="Party">None for market supervision.</param>
[Stored("trading/reverse-off-exchange-trade")]
internal sealed record ReverseOffExchangeTrade(long Id, MemberId? Party) : BookCommand
{
    protected override Refusal? Run(Book book)
    {
        if (book.Phase is Phase.Closed) return book.CheckReportingHours();
        if (book.OffExchangeTrade(Id, Party) is not { } trade) return OffExchangeTrading.Unknown;

        var agrees = trade.Status is OffExchangeStatus.ReversalAsked && trade.ReversalAskedBy != Party;
        if (trade.Status is not OffExchangeStatus.Confirmed && !agrees) return OffExchangeTrading.NotNow(trade);

        book.Raise(agrees || Party is null || trade.Reporter.Member == trade.Counterparty
            ? new OffExchangeTradeReversed(trade with { Status = OffExchangeStatus.Reversed })
            : new OffExchangeReversalAsked(
                trade with { Status = OffExchangeStatus.ReversalAsked, ReversalAskedBy = Party }));
        return null;
    }
}

[Stored("trading/off-exchange-reversal-asked")]
internal sealed record OffExchangeReversalAsked(OffExchangeTrade Trade) : OffExchangeEvent(Trade);

[Stored("trading/off-exchange-reversal-dropped")]
internal sealed record OffExchangeReversalDropped(OffExchangeTrade Trade) : OffExchangeEvent(Trade)
{
    public static OffExchangeReversalDropped Of(OffExchangeTrade trade) =>
        new(trade with { Status = OffExchangeStatus.Confirmed, ReversalAskedBy = null });
}

[Stored("trading/off-exchange-trade-reversed")]
internal sealed record OffExchangeTradeReversed(OffExchangeTrade Trade) : OffExchangeEvent(Trade)
{
    public override void Apply(Book book)
    {
        base.Apply(book);
        book.Corrections++;
    }
}
