using System.Text;
using System.Text.Json;
using Venue.Engine.Trading;
using Venue.Runtime.Billing;
using Venue.Runtime.Depository;
using Venue.Runtime.Trading;

namespace Venue.Api.Tests.Stored;

public sealed class QuickJsonTests
{
    [Fact]
    public void A_compiled_writer_gives_the_serializers_bytes_for_every_command_and_event()
    {
        var quick = new QuickJson(StoredJson.Options, bytesBeforeCompiling: 0);

        Assert.All(Specimens.Kept(), it => AssertSame(it, StoredJson.Options, quick));
    }

    [Fact]
    public async Task It_does_so_for_the_views_of_a_trade_in_storage_and_over_http()
    {
        await using var venue = await Start();
        await venue.Bravo.Order("sell", 50, 2.48m);
        await venue.Alfa.Post(
            $"/instruments/{Share}/orders",
            new { side = "buy", quantity = 60, price = 2.48m, clientId = "Għajn \"<1>\" 😀", decisionMaker = "D\\1" });
        await venue.Exchange.Settle();

        var (views, alfa) = (venue.Exchange.Views, new MemberId("ALFMT"));
        object[] documents =
        [
            await views.All(MemberOrder.Of(alfa)).SingleAsync(),
            await views.All(MemberTrade.Of(alfa)).SingleAsync(),
            await views.All(Settlement.Of(alfa)).SingleAsync(),
            await views.All(FeeFile.Of(alfa.Code)).LastAsync(),
            .. await views.All(BookStatus.All).ToListAsync(),
        ];

        Assert.All([StoredJson.Options, ApiJson.Options], options =>
        {
            var quick = new QuickJson(options, bytesBeforeCompiling: 0);

            Assert.All(documents, it => AssertSame(it, options, quick));
        });
    }

    [Fact]
    public void It_does_so_for_any_text_number_and_time()
    {
        var random = new Random(1);
        long Number() => random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64);
        string Text() => string.Concat(Enumerable.Range(0, random.Next(4)).Select(_ => (char)random.Next(300)));
        Instant Time() => Instant.FromUnixTimeSeconds(random.Next())
            .PlusTicks(random.Next(10) * (long)Math.Pow(10, random.Next(8)));

        var samples = Enumerable.Range(0, 5000).Select(index => new Sample(
            index == 0 ? new string('a', 100_000) : Text(),
            Number(),
            new decimal((int)(Number() >> 32), random.Next(), random.Next(2) << 30, index % 2 == 0, (byte)(index % 29)),
            Time(),
            VenueTime.DateOf(Time()),
            [.. Enumerable.Range(0, index % 3).Select(each => each == 0 ? new Bare() : null)])).ToList();

        Assert.All([StoredJson.Options, ApiJson.Options], options =>
        {
            var quick = new QuickJson(options, bytesBeforeCompiling: 0);

            Assert.All(samples, it => AssertSame(it, options, quick));
        });
    }

    [Fact]
    public void No_route_wants_an_event_that_routes_are_not_asked_about()
    {
        var (routes, book) = (Parts.All<IRoute>(), Book.Stream(TextValue.Parse<Isin>(Share)));
        var unrouted = Specimens.Kept().OfType<IUnrouted>().Cast<IEvent>().ToList();

        Assert.NotEmpty(unrouted);
        Assert.Empty(unrouted.SelectMany(fact => routes.SelectMany(route => route.Route(book, fact))));
    }

    static void AssertSame(object value, JsonSerializerOptions options, QuickJson quick) => Assert.Equal(
        JsonSerializer.Serialize(value, value.GetType(), options), Encoding.UTF8.GetString(quick.Bytes(value)));

    sealed record Sample(string Text, long Number, decimal Amount, Instant Time, LocalDate Date, List<Bare?> Items);

    sealed record Bare(string? Text = null);
}
