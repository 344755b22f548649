using Venue.Engine.Membership;

namespace Venue.Fix;

/// <summary>Requests about one order. They become the commands that the HTTP API sends, with the same rights.</summary>
internal sealed class OrderEntryDesk(Client client, Dispatch dispatch)
{
    public async Task Enter(Message request)
    {
        client.RequireTrader();
        if (client.Ledger.Named(request.Raw(Tags.ClOrdID)) is not null)
        {
            if (request.IsRepeat()) return;

            throw Dispatch.Duplicate(request.Text(Tags.ClOrdID));
        }

        var isin = (await client.Instrument(request)).Isin;
        var order = OrderFields.Read(request, client.User).ToOrder(client.Identity.User, client.Identity.Member!);

        await dispatch.Send(
            request, Tags.ClOrdID, isin, new EnterOrder(order, RightsIn(isin), client.Limits.OpenOrders));
    }

    public async Task Cancel(Message request)
    {
        client.RequireTrader();
        var order = await Meant(request, Tags.OrigClOrdID);

        await dispatch.Send(request, Tags.ClOrdID, order.Isin, new CancelOrder(order.Id, Reach));
    }

    public async Task Replace(Message request)
    {
        client.RequireTrader();
        var order = await Meant(request, Tags.OrigClOrdID);
        if (client.Ledger.Named(request.Raw(Tags.ClOrdID)) is not null && !request.IsRepeat())
            throw Dispatch.Duplicate(request.Text(Tags.ClOrdID));

        var amendment = new AmendOrder(order.Id, OrderFields.ReadChange(request, order), Reach, RightsIn(order.Isin));
        await dispatch.Send(request, Tags.ClOrdID, order.Isin, amendment);
    }

    public async Task Status(Message request)
    {
        await dispatch.Finish();
        var order = await Meant(request, Tags.ClOrdID);

        var instrument = await client.Instrument(order.Isin);
        client.Send(ExecutionReports.Of(order, instrument, ExecutionReports.Status, "0", client.Exchange.Now)
            .Echo(request, Tags.ClOrdID, Tags.OrdStatusReqID));
    }

    /// <summary>For a refusal, which must say truly how the order stands.</summary>
    public async Task<FixOrder?> SubjectOf(Message request)
    {
        try
        {
            return request.TypeOf() switch
            {
                MsgType.ORDER_SINGLE => client.Ledger.Named(request.Raw(Tags.ClOrdID)),
                MsgType.ORDER_STATUS_REQUEST => await Find(request, Tags.ClOrdID),
                MsgType.ORDER_CANCEL_REQUEST or MsgType.ORDER_CANCEL_REPLACE_REQUEST =>
                    await Find(request, Tags.OrigClOrdID),
                _ => null,
            };
        }
        catch (ProblemException)
        {
            return null;
        }
    }

    Reach Reach => new(client.Member, client.User, client.Identity.User.Has(Role.SeniorTrader));

    TraderRights? RightsIn(Isin book) => client.Identity.RightsIn(book, client.Exchange.Today);

    /// <summary>The order that a request names, if all else that it says of the order is so too.</summary>
    async Task<FixOrder> Meant(Message request, int nameTag)
    {
        var order = await Find(request, nameTag);
        var namesOne = request.IsSetField(Tags.SecurityID) || request.Raw(Tags.Symbol) is not (null or "[N/A]");
        var differs = namesOne && (await client.Instrument(request)).Isin != order.Isin ? "instrument"
            : client.Ledger.Named(request.Raw(nameTag)) is { } named && named.OrderId != order.OrderId ? "OrderID"
            : OrderFields.Difference(request, order.Terms);

        if (!namesOne) KnownTags.CheckAgrees(request, await client.Instrument(order.Isin));

        return differs is null
            ? order
            : throw Problems.Refused(new(
                "order-differs",
                $"The order has another {differs}, which cannot change. Cancel it, and enter a new one."));
    }

    /// <summary>By OrderID if it is given, which reaches orders from other channels too; or else by its name.</summary>
    async Task<FixOrder> Find(Message request, int nameTag)
    {
        var (name, id) = (
            request.Raw(nameTag)!, request.Raw(Tags.OrderID) is { } given and not Fields.None ? given : null);
        FixOrder? Live() => id is null ? client.Ledger.Named(name) : client.Ledger.Orders.GetValueOrDefault(id);

        // It may be among the commands that are still on their way.
        if (Live() is null) await dispatch.Finish();
        if (Live() is { } live) return live;

        var isin = (await client.Instrument(request)).Isin;
        var number = id is null
            ? Dispatch.OrderOf(await dispatch.Earlier(isin, name))
            : TradingIds.TryParseOrder(id, isin, out var parsed) ? parsed : null;

        return (number is { } found ? await PastOrders.Now(client, isin, found) : null)
            ?? throw Problems.Refused(TradingRefusals.UnknownOrder);
    }
}
