using Venue.Engine.Listing;
using Venue.Engine.Trading;

namespace Venue.Cli.Demo;

/// <summary>
/// The sample members' traders: they quote around a wandering price, and now and then cross the spread.
/// </summary>
internal sealed class SimulatedTraders : IDemoPart
{
    /// <summary>A large instrument file is traded only in its first few, to keep the start quick.</summary>
    const int MostInstruments = 30;

    List<SimulatedMarket>? markets;

    /// <summary>
    /// Every trade is also charged and settled, so the days long past are quiet, to keep the start quick.
    /// </summary>
    public async Task MakeHistory(DemoVenue demo, int daysLeft, LocalTime time)
    {
        var orders = daysLeft == 0 ? 8 : 3;
        if (daysLeft > 1 && time.Minute != 0) return;

        await Task.WhenAll((await Markets(demo)).Select(market => market.Trade(orders, restlessness: 1)));
    }

    public async Task Act(DemoVenue demo)
    {
        var active = (await Markets(demo)).Where(_ => demo.Random.Next(2) == 0).ToList();
        await Task.WhenAll(active.Select(market => market.Trade(orders: 1, restlessness: 0.1)));
        await SkipTheNight(demo);
    }

    /// <summary>A demo that is left running opens the next day as soon as this one has closed.</summary>
    static async Task SkipTheNight(DemoVenue demo)
    {
        var (calendar, hours) = await demo.Exchange.Read(
            ListingRegister.Stream, register => (register.Calendar, register.HoursOf(default)));
        var today = demo.Exchange.Today;
        var next = calendar.OnOrAfter(
            demo.Exchange.Now > VenueTime.At(today, hours.Close.PlusMinutes(1)) ? today.PlusDays(1) : today);
        var morning = VenueTime.At(next, hours.OpeningAuction.PlusMinutes(-1));

        if (demo.Exchange.Now < VenueTime.At(next, hours.PreTrading)) await demo.AdvanceTo(morning);
    }

    async Task<List<SimulatedMarket>> Markets(DemoVenue demo)
    {
        if (markets is not null) return markets;

        var instruments = await demo.Exchange.Read(
            ListingRegister.Stream, register => register.Instruments.Keys.Take(MostInstruments).ToList());
        return markets =
            instruments.ConvertAll(isin => new SimulatedMarket(demo.Exchange, isin, new Random(demo.Random.Next())));
    }
}
