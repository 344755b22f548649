using Microsoft.Extensions.Logging;
using Venue.Runtime.Operations;

namespace Venue.Runtime;

/// <summary>
/// Asks every route and review what an entry causes. One that throws delivers nothing for that event, and the operator
/// is told instead.
/// </summary>
internal sealed class Router(Exchange exchange)
{
    readonly IReadOnlyList<IRoute> routes = exchange.Streams.Options.Routes;
    readonly IReview[] reviews = Parts.All<IReview>();

    /// <summary>Each is logged once, however many entries it fails on.</summary>
    readonly HashSet<object> logged = [];

    public static bool IsRouted(Entry entry)
    {
        for (var i = 0; i < entry.Events.Count; i++)
        {
            if (entry.Events[i] is not IUnrouted) return true;
        }

        return false;
    }

    public async ValueTask Route(StreamId source, Entry entry, List<Delivery> deliveries)
    {
        for (var place = 0; place < entry.Events.Count; place++)
        {
            if (entry.Events[place] is IUnrouted) continue;

            for (var i = 0; i < routes.Count; i++) Route(routes[i], source, entry, place, deliveries);
        }

        foreach (var review in reviews)
        {
            try
            {
                if (review.Follows(entry) && await review.Review(exchange, source, entry) is { } delivery)
                    deliveries.Add(delivery);
            }
            catch (Exception exception) when (!Cause.IsStorage(exception) || exception is UnavailableException { IsBug: true })
            {
                deliveries.Add(SetAside(review, source, entry, place: 0, exception));
            }
        }
    }

    /// <summary>What the route that failed makes of its event now. It may throw again.</summary>
    public async Task<List<Delivery>> Retry(RouteFailure failure)
    {
        var entry = (await exchange.Backend.Journal.EntryAt(failure.Source, failure.Position))!;
        if (routes.FirstOrDefault(route => NameOf(route) == failure.Route) is { } route)
            return [.. route.Route(failure.Source, entry.Events[failure.Place])];

        var review = Array.Find(reviews, review => NameOf(review) == failure.Route)
            ?? throw new InvalidOperationException($"This version has no route {failure.Route}.");

        return await review.Review(exchange, failure.Source, entry) is { } delivery ? [delivery] : [];
    }

    static string NameOf(object route) => $"{Parts.AreaOf(route.GetType())}.{route.GetType().Name}";

    void Route(IRoute route, StreamId source, Entry entry, int place, List<Delivery> deliveries)
    {
        var before = deliveries.Count;
        try
        {
            deliveries.AddRange(route.Route(source, entry.Events[place]));
        }
        catch (Exception exception)
        {
            deliveries.RemoveRange(before, deliveries.Count - before);

            // To report a failure on the report of a failure would never end.
            if (source != OperationsLog.Stream.Id) deliveries.Add(SetAside(route, source, entry, place, exception));
        }
    }

    Delivery SetAside(object route, StreamId source, Entry entry, int place, Exception exception)
    {
        var failure = new RouteFailure(NameOf(route), source, entry.Position, place, Cause.Of(exception));
        if (logged.Add(route))
            exchange.Log.LogError(exception, "{Route} failed on {Stream} at {Position}.", failure.Route, source, entry.Position);

        return Delivery.To(OperationsLog.Stream, new SetRouteAside(failure));
    }
}
