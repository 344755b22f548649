using System.Globalization;

namespace Venue.Fix;

/// <summary>A refusal, in the message that the standard gives for its request. Text always has it in words.</summary>
internal static class Rejections
{
    public const string Duplicate = "duplicate-clordid";

    /// <param name="order">The order that the request is about, or whose ClOrdID it has used again.</param>
    public static async ValueTask<Message> Of(Message request, Problem problem, Client client, FixOrder? order) =>
        (order is not null && request.TypeOf() is MsgType.ORDER_SINGLE or MsgType.ORDER_STATUS_REQUEST
            ? await AsItStands(order, request, problem.Code, client)
            : Of(request, problem, client.Exchange.Now, order)).WithText(Tags.Text, problem.Detail);

    /// <summary>
    /// A client files a report by its ClOrdID, so one that said "rejected" would kill the order there.
    /// </summary>
    static async ValueTask<Message> AsItStands(FixOrder order, Message request, string code, Client client)
    {
        var (type, id) = request.TypeOf() is MsgType.ORDER_SINGLE
            ? (ExecutionReports.Rejected, Guid.NewGuid().ToString("N", CultureInfo.InvariantCulture))
            : (ExecutionReports.Status, "0");

        return ExecutionReports.Of(order, await client.Instrument(order.Isin), type, id, client.Exchange.Now)
            .Echo(request, Tags.ClOrdID, Tags.OrdStatusReqID)
            .With(Tags.OrdRejReason, OrderReason(code));
    }

    static Message Of(Message request, Problem problem, Instant now, FixOrder? order) => request.TypeOf() switch
    {
        MsgType.ORDER_SINGLE => Order(request, problem.Code, ExecutionReports.Rejected, now),
        MsgType.ORDER_STATUS_REQUEST => Order(request, problem.Code, ExecutionReports.Status, now)
            .Echo(request, Tags.OrdStatusReqID),
        MsgType.ORDER_CANCEL_REQUEST or MsgType.ORDER_CANCEL_REPLACE_REQUEST => Change(
            request.TypeOf() is MsgType.ORDER_CANCEL_REQUEST,
            new RequestTag("", request.Raw(Tags.ClOrdID)!, request.Raw(Tags.OrigClOrdID)),
            order,
            problem.Code),
        MsgType.ORDER_MASS_CANCEL_REQUEST => MassCancel.Report(request, "0")
            .With(Tags.MassCancelRejectReason, problem.Code is "unknown-instrument" ? "1" : "0"),
        MsgType.QUOTE or MsgType.QUOTE_CANCEL =>
            Quotes.Status(request.Raw(Tags.QuoteID), Quotes.Rejected).EchoInstrument(request),
        MsgType.MARKET_DATA_REQUEST => Fields.New(MsgType.MARKET_DATA_REQUEST_REJECT)
            .Echo(request, Tags.MDReqID)
            .With(Tags.MDReqRejReason, MarketDataReason(problem.Code)),
        var type => Fields.New(MsgType.BUSINESS_MESSAGE_REJECT)
            .With(Tags.RefSeqNum, request.Header.Raw(Tags.MsgSeqNum))
            .With(Tags.RefMsgType, type)
            .With(Tags.BusinessRejectRefID, request.Raw(Tags.SecurityStatusReqID) ?? request.Raw(Tags.SecurityReqID))
            .With(Tags.BusinessRejectReason, problem.Code switch
            {
                "unsupported" when !KnownTags.Takes(type) => 3,
                "unknown-instrument" => 2,
                _ => 0,
            }),
    };

    public static Message Order(string code, string execType, Instant time) => Fields.New(MsgType.EXECUTION_REPORT)
        .With(Tags.OrderID, Fields.None)
        .With(Tags.ExecID, Guid.NewGuid().ToString("N", CultureInfo.InvariantCulture))
        .With(Tags.ExecType, execType)
        .With(Tags.OrdStatus, ExecutionReports.Rejected)
        .With(Tags.OrdRejReason, OrderReason(code))
        .With(Tags.LeavesQty, 0)
        .With(Tags.CumQty, 0)
        .With(Tags.AvgPx, 0)
        .WithTime(Tags.TransactTime, time);

    /// <param name="order">As it stands, if there is one.</param>
    public static Message Change(bool isCancel, RequestTag request, FixOrder? order, string code) =>
        Fields.New(MsgType.ORDER_CANCEL_REJECT)
            .With(Tags.OrderID, order?.OrderId ?? Fields.None)
            .With(Tags.ClOrdID, request.Id)
            .With(Tags.OrigClOrdID, request.OriginalId ?? Fields.None)
            .With(Tags.OrdStatus, order is null ? ExecutionReports.Rejected : ExecutionReports.StatusOf(order))
            .With(Tags.CxlRejResponseTo, isCancel ? "1" : "2")
            .With(Tags.CxlRejReason, code switch { "unknown-order" => order is null ? 1 : 0, Duplicate => 6, _ => 99 });

    static Message Order(Message request, string code, string execType, Instant time) => Order(code, execType, time)
        .EchoInstrument(request)
        .Echo(request, Tags.ClOrdID, Tags.OrderQty, Tags.Price, Tags.Account, Tags.Side);

    static int OrderReason(string code) => code switch
    {
        "unknown-instrument" or "ambiguous-symbol" => 1,
        "market-closed" or "instrument-halted" or "listing-discontinued" => 2,
        "order-value-too-large" or "too-large" => 3,
        "unknown-order" => 5,
        Duplicate => 6,
        "unsupported" or "limit-orders-only" => 11,
        "off-lot" => 13,
        _ => 99,
    };

    static string? MarketDataReason(string code) => code switch
    {
        "unknown-instrument" or "ambiguous-symbol" => "0",
        Subscriptions.Duplicate => "1",
        Subscriptions.TooMany => "2",
        Subscriptions.BadDepth => "5",
        Subscriptions.ByOrder => "7",
        Subscriptions.BadEntryType => "8",
        _ => null,
    };
}
