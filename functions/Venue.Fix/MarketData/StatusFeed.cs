using Venue.Engine.Listing;

namespace Venue.Fix;

/// <summary>An instrument's phase, as SecurityStatus.</summary>
internal sealed class StatusFeed(Client client, Instrument instrument, Message request) : IFeed
{
    (Phase Phase, string? HaltReason)? shown;

    public Instrument Instrument => instrument;

    public async Task Publish()
    {
        var now = await client.Exchange.Read(Book.Stream(instrument.Isin), book => (book.Phase, book.HaltReason));
        if (now == shown) return;

        client.Send(Fields.New(MsgType.SECURITY_STATUS)
            .Echo(request, Tags.SecurityStatusReqID)
            .With(instrument)
            .With(Tags.UnsolicitedIndicator, shown is null ? "N" : "Y")
            .With(Tags.SecurityTradingStatus, StatusOf(now.Phase))
            .With(Tags.TradingSessionSubID, now.Phase.Word())
            .WithText(Tags.Text, now.HaltReason)
            .WithTime(Tags.TransactTime, client.Exchange.Now));
        shown = now;
    }

    static int StatusOf(Phase phase) => phase switch
    {
        Phase.Continuous => QuickFix.Fields.SecurityTradingStatus.READY_TO_TRADE,
        Phase.PreTrading => QuickFix.Fields.SecurityTradingStatus.PRE_OPEN,
        Phase.Halted => QuickFix.Fields.SecurityTradingStatus.TRADING_HALT,
        _ when phase.IsCall() => QuickFix.Fields.SecurityTradingStatus.OPENING_ROTATION,
        _ => QuickFix.Fields.SecurityTradingStatus.NOT_AVAILABLE_FOR_TRADING,
    };
}
