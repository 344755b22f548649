using Venue.Api.Listing;
using Venue.Engine.Listing;

namespace Venue.Azure.Tests;

/// <summary>Short ways to list shares and trade them, with no HTTP.</summary>
static class Market
{
    public static readonly Owner Alfa =
        new(TextValue.Parse<MemberId>("ALFMT"), new UserId("ALFMTTRD001"), Capacity.Agent, "C1", "D1");

    public static Isin Share(int number = 0) => Isin.WithCheckDigit($"ZZ{number:D9}");

    public static async Task<Isin[]> List(this Exchange exchange, int count = 1)
    {
        var shares = Enumerable.Range(0, count).Select(Share).ToArray();
        var admissions = shares.Select(
            (isin, index) =>
                new NewInstrument(isin, $"S{index}", "Share", Tick: 0.01m, ReferencePrice: 100).ToAdmission());

        Assert.Null(
            (await exchange.Send(ListingRegister.Stream, new ListInstruments([.. admissions], "seed"))).Refusal);
        await exchange.Settle();

        return shares;
    }

    public static EnterOrder Order(string name, Side side = Side.Buy, long quantity = 10) =>
        new(new NewOrder(Alfa, side, quantity, Price.From(100), ClientOrderId: name));

    public static Task<Entry> Enter(this Exchange exchange, Isin isin, string name, Side side = Side.Buy) =>
        exchange.Send(Book.Stream(isin), Order(name, side));
}
