using Venue.Engine.Surveillance;
using Venue.Engine.Trading;

namespace Venue.Runtime.Surveillance;

/// <summary>Scans each book's day as it closes.</summary>
internal sealed class DayScans : IReview
{
    /// <param name="near">The position of any entry of that day or later, if one is known.</param>
    public static async Task<RaiseAlerts> Scan(Exchange exchange, Isin isin, LocalDate date, long? near = null)
    {
        var scan = new DayScan(isin, await exchange.Read(SurveillanceDesk.Stream, desk => desk.Thresholds));
        var day = exchange.Backend.Journal.Between(Book.Stream(isin), VenueTime.StartOf(date), date.End(), near);

        await foreach (var entry in day)
        {
            foreach (var fact in entry.Events) scan.See(entry.Time, fact);
        }

        return new RaiseAlerts(isin, date, scan.Findings());
    }

    public bool Follows(Entry entry) => entry.Command is null or RetireBook && entry.Events.Any(it => it is DayClosed);

    public async Task<Delivery?> Review(Exchange exchange, StreamId source, Entry entry) =>
        await Scan(exchange, Book.IsinOf(source), entry.Event<DayClosed>().Date, entry.Position)
            is { Findings.Count: > 0 } alerts
            ? Delivery.To(SurveillanceDesk.Stream, alerts)
            : null;
}
