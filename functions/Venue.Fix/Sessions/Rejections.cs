using System.Globalization;

namespace Venue.Fix;

/// <summary>A refusal, in the message that the standard gives for its request. Text always has it in words.</summary>
internal static class Rejections
{
    public const string Duplicate = "duplicate-clordid";

    /// <summary>"Undisclosed", in place of a side that the client's own dictionary would reject.</summary>
    const string NoSide = "7";

    public static Message Of(Message request, Problem problem, Client client) => (request.TypeOf() switch
    {
        MsgType.ORDER_SINGLE => Order(request, problem.Code, ExecutionReports.Rejected, client.Exchange.Now),
        MsgType.ORDER_STATUS_REQUEST => Order(request, problem.Code, ExecutionReports.Status, client.Exchange.Now)
            .Echo(request, Tags.OrdStatusReqID),
        MsgType.ORDER_CANCEL_REQUEST or MsgType.ORDER_CANCEL_REPLACE_REQUEST => Change(
            request.TypeOf() is MsgType.ORDER_CANCEL_REQUEST,
            new RequestTag("", request.Raw(Tags.ClOrdID)!, request.Raw(Tags.OrigClOrdID)),
            client.Ledger.Named(request.Raw(Tags.OrigClOrdID)),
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
                "unsupported" => 3,
                "unknown-instrument" => 2,
                _ => 0,
            }),
    }).WithText(Tags.Text, problem.Detail);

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
        .Echo(request, Tags.ClOrdID, Tags.OrderQty, Tags.Price, Tags.Account)
        .With(Tags.Side, request.Raw(Tags.Side) is [(>= '1' and <= '9') or (>= 'A' and <= 'G')] side ? side : NoSide);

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
        Subscriptions.BadEntryType => "8",
        _ => null,
    };
}
