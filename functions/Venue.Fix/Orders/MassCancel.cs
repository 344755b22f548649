using Microsoft.Extensions.Logging;
using Venue.Engine.Membership;

namespace Venue.Fix;

/// <summary>Takes out a user's orders and quotes, from any channel: on request, or on disconnect.</summary>
internal static class MassCancel
{
    const string OneSecurity = "1";
    const string Everything = "7";

    public static async Task Take(Message request, Client client, Dispatch dispatch)
    {
        client.RequireTrader();

        await dispatch.Finish();
        var type = request.Raw(Tags.MassCancelRequestType)!;
        if (type is Everything) KnownTags.CheckNamesNoSecurity(request);

        HashSet<Isin> books = type switch
        {
            OneSecurity => [(await client.Instrument(request)).Isin],
            Everything => await BooksOf(client.Exchange, client.Identity.User, client.Ledger.Books.Keys),
            _ => throw Fields.Unsupported($"MassCancelRequestType {type}"),
        };

        var command = new CancelOrders(new Reach(client.Member, client.User));
        var entries = await dispatch.SendToAll(request, books, command);
        var count = entries.SelectMany(entry => entry.Events).Count(fact => fact is OrderRemoved);

        client.Send(Report(request, type).With(Tags.TotalAffectedOrders, count));
    }

    public static Message Report(Message request, string response) => Fields.New(MsgType.ORDER_MASS_CANCEL_REPORT)
        .With(Tags.OrderID, request.Raw(Tags.ClOrdID))
        .With(Tags.MassCancelResponse, response)
        .Echo(request, Tags.ClOrdID, Tags.MassCancelRequestType);

    /// <summary>Unless another connection has taken the session since.</summary>
    public static async Task OnDisconnect(Exchange exchange, User user, Guid holder)
    {
        var stream = FixSession.Stream(user.Id);
        var watched = await exchange.Read(stream, it => it.Holder == holder ? it.Books.Keys.ToList() : null);
        if (watched is null) return;

        var (command, actor) = (new CancelOrders(new Reach(user.Member, user.Id)), new Actor(user.Id, user.Member));
        var books = await BooksOf(exchange, user, watched);

        await Task.WhenAll(books.Select(book => exchange.Send(Book.Stream(book), command, actor)));
        await exchange.Send(stream, new ReleaseSession(holder));
    }

    /// <summary>At start, for the sessions that a crash disconnected.</summary>
    public static async Task FinishInterrupted(Exchange exchange)
    {
        try
        {
            var traders = await exchange.Read(
                MemberRegister.Stream, it => it.Users.Values.Where(user => Roles.Traders.Any(user.Has)).ToList());

            foreach (var user in traders)
            {
                var (holder, wanted) = await exchange.Read(
                    FixSession.Stream(user.Id), it => (it.Holder, it.CancelOnDisconnect));
                if (wanted) await OnDisconnect(exchange, user, holder);
            }
        }
        catch (UnavailableException exception)
        {
            exchange.Log.LogError(exception, "Orders that were to be cancelled on disconnect may still be open.");
        }
    }

    static async Task<HashSet<Isin>> BooksOf(Exchange exchange, User user, IEnumerable<Isin> watched)
    {
        var open = exchange.Views.All(MemberOrder.Of(user.Member!.Value), new ViewQuery(Tag: OrderStatus.Open.Word()));

        return [.. watched, .. await open.Where(it => it.User == user.Id).Select(it => it.Isin).ToListAsync()];
    }
}
