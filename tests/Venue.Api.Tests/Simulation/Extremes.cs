using Venue.Cli.Demo;
using Venue.Engine.Depository;
using Venue.Engine.Trading;

namespace Venue.Api.Tests.Simulation;

/// <summary>
/// The largest order that a book takes, and trades of the size that 0.5.0 took, between a member and its own client in
/// a share that is about to split. The split then throws, and the operator cancels it.
/// </summary>
sealed class Extremes(World world) : IDemoPart
{
    public const string Split = "CAEXTREME";

    static readonly Isin Share = SampleInstruments.IsinOf(5);

    public int Order => 11;

    public Task SetUp(DemoVenue demo) => new SampleInstruments().SetUp(demo with
    {
        Instruments = [.. SampleInstruments.Samples(demo.Exchange.Today).Where(it => it.Instrument.Isin == Share)],
    });

    public async Task MakeHistory(DemoVenue demo, int daysLeft, LocalTime time)
    {
        var exchange = demo.Exchange;
        if (daysLeft == 8 && time == new LocalTime(11, 0))
        {
            var notice = new ActionNotice(ActionKind.Split, Share, Simulator.Calendar.Plus(exchange.Today, 5), New: 1000, Old: 1);
            await exchange.Send(CentralDepository.Stream, new AnnounceAction(Split, notice), DemoVenue.Operator);
            await Trade(exchange);

            var (own, client) = (new TradeSide(SampleMembers.Ids[0], null), new TradeSide(SampleMembers.Ids[0], "PRIVATE1"));
            for (var number = 1001; number <= 1012; number++)
            {
                var trade = new InstructTrade(Share, number, Price.From(0.5m), OrderChecks.LargestQuantity, own, client);
                await exchange.Send(CentralDepository.Stream, trade);
            }
        }

        // Again and again, since a fault may lose it.
        if (daysLeft == 0 && world.Bug is not PlantedBug.StuckStepIsLeft)
            await exchange.Send(CentralDepository.Stream, new CancelAction(Split), DemoVenue.Operator);
    }

    static async Task Trade(Exchange exchange)
    {
        var trader = DemoVenue.TraderOf(SampleMembers.Ids[0]);
        var price = await exchange.Read(Book.Stream(Share), book => book.LastPrice);

        foreach (var (side, capacity) in new[] { (Side.Sell, Capacity.Agent), (Side.Buy, Capacity.Principal) })
        {
            var owner = new Owner(trader.Member!.Value, trader.User, capacity, "PRIVATE1", "SIMULATED");
            await exchange.Send(Book.Stream(Share), new EnterOrder(new(owner, side, Ceilings.Quantity, price)), trader);
        }
    }
}
