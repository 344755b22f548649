using NodaTime.Text;

namespace Venue.Engine.Triparty;

/// <summary>A day's auctions: the timetable's, with the operator's changes. An id begins with its date.</summary>
internal static class Schedule
{
    const int DateLength = 10;

    public static DailyTimetable TimetableOn(this TripartyMarket market, LocalDate date) =>
        market.Timetables.Last(timetable => !(timetable.From > date));

    public static IEnumerable<Auction> AuctionsOn(this TripartyMarket market, LocalDate date)
    {
        var usual = TripartyMarket.Calendar.IsOpen(date) ? market.TimetableOn(date).Auctions : [];

        return market.ChangedAuctions.Values.Where(auction => auction.Date == date)
            .UnionBy(usual.Select((times, index) => times.On(date, $"{date.Iso()}-{index + 1}")), auction => auction.Id)
            .OrderBy(auction => auction.CashEntry)
            .ThenBy(auction => auction.Id, StringComparer.Ordinal);
    }

    public static Auction? FindAuction(this TripartyMarket market, string id) =>
        id.Length > DateLength && LocalDatePattern.Iso.Parse(id[..DateLength]) is { Success: true, Value: var date }
            ? market.AuctionsOn(date).FirstOrDefault(auction => auction.Id == id)
            : null;

    /// <summary>
    /// The auctions under way or to come, today and on the next trading day. One that is suspended stands
    /// behind those of its day that are running.
    /// </summary>
    public static IEnumerable<Auction> ComingAuctions(this TripartyMarket market, Instant now)
    {
        var today = VenueTime.DateOf(now);

        return market.AuctionsOn(today)
            .Concat(market.AuctionsOn(TripartyMarket.Calendar.After(today)))
            .Where(auction => auction.PhaseAt(now) < AuctionPhase.Closed)
            .OrderBy(auction => auction is { SuspendedAt: null } && auction.CashEntry <= now ? 0 : 1);
    }
}
