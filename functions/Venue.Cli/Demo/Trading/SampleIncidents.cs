using Venue.Api.Trading;
using Venue.Engine.Surveillance;
using Venue.Engine.Trading;
using Venue.Runtime.Trading;

namespace Venue.Cli.Demo;

/// <summary>What keeps market supervision busy: a mistrade, an off-exchange trade, and two wash trades.</summary>
internal sealed class SampleIncidents : IDemoPart
{
    static readonly Isin Share = SampleInstruments.IsinOf(4);

    /// <summary>After the simulated traders.</summary>
    public int Order => 200;

    public async Task MakeHistory(DemoVenue demo, int daysLeft, LocalTime time)
    {
        if (demo.Instruments is not null || time != new LocalTime(12, 0)) return;

        if (daysLeft is 8 or 2) await Wash(demo);
        if (daysLeft is 7) await ReportFirstAlert(demo);
        if (daysLeft is 5) await CancelLastTrade(demo);
        if (daysLeft is 3) await TradeOffExchange(demo);
    }

    static Owner ClientOf(MemberId member) =>
        new(member, DemoVenue.TraderOf(member).User, default, "C777", "SIMULATED");

    static Task<Entry> Send(DemoVenue demo, Owner owner, BookCommand command) =>
        demo.Exchange.Send(Book.Stream(Share), command, DemoVenue.TraderOf(owner.Member));

    static async Task Wash(DemoVenue demo)
    {
        var owner = ClientOf(new MemberId("GOLMT"));

        foreach (var side in Enum.GetValues<Side>())
            await Send(demo, owner, new EnterOrder(new NewOrder(owner, side, 400, Type: OrderType.Midpoint)));
    }

    static async Task ReportFirstAlert(DemoVenue demo)
    {
        if (await demo.Exchange.Read(SurveillanceDesk.Stream, desk => desk.OpenAlerts.Keys.Min()) is not { } id) return;

        var report = new ReportAlert(id, "The member gave no business reason for it.");
        await demo.Exchange.Send(SurveillanceDesk.Stream, report, DemoVenue.Operator);
    }

    static async Task CancelLastTrade(DemoVenue demo)
    {
        var exchange = demo.Exchange;
        if (await exchange.Views.Page(PublicTrade.Of(Share), new(1, Descending: true)) is not { Items: [var last] })
            return;

        var raise = new RaiseMistrade(await exchange.BookTrade(last.Id), "The limit was entered in error.");
        if (await exchange.Send(MistradeRegister.Stream, raise, DemoVenue.Operator) is not
            { Events: [MistradeRaised { Mistrade.Id: var id }] })
            return;

        var (latest, through) = await exchange.StandingPrices(Share);
        await exchange.Send(
            MistradeRegister.Stream, new DeclareMistrade(id, default, null, latest, through), DemoVenue.Operator);
    }

    static async Task TradeOffExchange(DemoVenue demo)
    {
        var (seller, buyer) = (ClientOf(SampleMembers.Ids[0]), ClientOf(SampleMembers.Ids[1]));
        var price = await demo.Exchange.Read(Book.Stream(Share), book => book.LastPrice);

        var report = await Send(demo, seller, new ReportOffExchangeTrade(seller, Side.Sell, price, 8000, buyer.Member));
        if (report.Events is [OffExchangeTradeReported { Trade.Id: var id }, ..])
            await Send(demo, buyer, new ConfirmOffExchangeTrade(id, buyer));
    }
}
