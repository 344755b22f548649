using System.IO.Compression;
using System.Text.RegularExpressions;
using UglyToad.PdfPig;
using Venue.Engine.Listing;

namespace Venue.Api.Tests.Access;

public sealed partial class LeakTests(BusyVenue busy, ITestOutputHelper output) : IClassFixture<BusyVenue>
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task A_member_with_no_business_reads_nothing_of_anyone_elses(int user)
    {
        var leaks = new SortedSet<string>();
        (await busy.Outsiders[user].Get("/users/me")).Succeeded();

        await foreach (var (route, path, answer, text) in ReadEverything(busy.Outsiders[user]))
        {
            if (!route.Has("+names") && OtherMember().Match(text) is { Success: true } name)
                leaks.Add($"{route} names {name} at {path}");
            if (!route.IsPublic && !route.Has("+shared") && HasContent(answer, path))
                leaks.Add($"{route} has something for it at {path}");
            if (text.Contains("SIMULATED", StringComparison.Ordinal)) leaks.Add($"{route} shows an order's codes");
        }

        Assert.True(leaks.Count == 0, string.Join('\n', leaks));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task It_changes_nothing_of_anyone_elses_by_its_id(int user)
    {
        const int Tries = 3;

        var requests = new Requests(busy.Document, busy.Business, new Random(1), oddness: 0);
        var (changed, tried) = (new SortedSet<string>(), new HashSet<Route>());
        var writes = busy.Routes.Where(route => !route.Reads && route.Path.Contains('{') && !route.Has("+shared"));

        foreach (var route in writes)
        {
            var paths = await busy.Business.Paths(route.Path);
            foreach (var path in paths.SelectMany(path => Enumerable.Repeat(path, Tries)))
            {
                var answer =
                    await busy.Outsiders[user].Send(route.Method, path + requests.Query(route), requests.Body(route));
                if (answer.Status is < 400 or >= 500) changed.Add($"{route}: {answer.Status}");
                tried.Add(route);
            }
        }

        output.WriteLine($"Tried {tried.Count} routes.");
        Assert.True(changed.Count == 0, string.Join('\n', changed));
    }

    [Fact]
    public async Task Not_even_staff_are_shown_a_hash_or_a_books_seed()
    {
        var (journal, secrets) = (busy.Venue.Exchange.Backend.Journal, new List<string>());
        await foreach (var entries in journal.Entries(ListingRegister.Stream, after: 0))
            secrets.AddRange(entries.Select(entry => entry.Command).OfType<ListInstruments>().Select(it => it.Seed));
        Assert.NotEmpty(secrets);

        await foreach (var (route, _, _, text) in ReadEverything(busy.Venue.Operator))
        {
            Assert.False(Secret().IsMatch(text), $"{route} shows {Secret().Match(text)}");
            Assert.False(secrets.Exists(text.Contains), $"{route} shows a seed.");
        }
    }

    [Fact]
    public async Task Neither_side_of_an_order_book_trade_learns_the_other()
    {
        await using var venue = await Start();
        var known = await ReadEverything(venue.Bravo, new Business(venue.Bravo)).Where(NamesAlfa).ToListAsync();
        await venue.Alfa.Post(
            $"/instruments/{Share}/orders",
            new { side = "sell", quantity = 70, price = 2.48m, clientId = "ALFMT-C", decisionMaker = "ALFMT-D" });
        Assert.Single((await venue.Bravo.Order("buy", 50, 2.48m)).Json["trades"]!.AsArray());
        await venue.MoveTo("2027-01-04T10:00");

        var seen = await ReadEverything(venue.Bravo, new Business(venue.Bravo)).ToListAsync();

        Assert.Contains(seen, each => each.Route.Path is "/invoices/{number}/pdf" && each.Text.Contains("Bravo"));
        Assert.Empty(seen.Where(NamesAlfa).Select(each => each.Route).Except(known.Select(each => each.Route)));
    }

    static bool NamesAlfa(Reading read) => read.Text.Contains("ALFMT") || read.Text.Contains("Alfa");

    static bool HasContent(Answer answer, string path) => answer.Status is 200
        && !path.Contains("format=", StringComparison.Ordinal)
        && !answer.Body.StartsWith("{\"items\":[]", StringComparison.Ordinal);

    static string TextOf(Answer answer)
    {
        if (answer.Bytes is [(byte)'%', (byte)'P', ..])
        {
            using var pdf = PdfDocument.Open(answer.Bytes);
            return string.Join(' ', pdf.GetPages().Select(page => page.Text));
        }

        if (answer.Bytes is not [(byte)'P', (byte)'K', ..]) return answer.Body;

        using var workbook = new ZipArchive(new MemoryStream(answer.Bytes));
        return string.Concat(workbook.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
    }

    static async Task<Answer> FirstEvent(Client reader, string path)
    {
        using var response = await reader.Open(HttpMethod.Get, path);
        using var lines = new StreamReader(await response.Content.ReadAsStreamAsync());
        var text = "";
        while (await lines.ReadLineAsync() is { Length: > 0 } line) text += line;

        return new Answer(response, System.Text.Encoding.UTF8.GetBytes(text));
    }

    [GeneratedRegex("(ALF|BRV|CHA|DEL|ECH|FOX|GOL|HOT)MT|Alfa|Bravo|Charlie|Delta|Echo|Foxtrot|Golf|Hotel Treasury")]
    private static partial Regex OtherMember();

    /// <summary>A key, a SHA-256 hash, or a password's hash.</summary>
    [GeneratedRegex("vk_[0-9a-f]{8}|[0-9a-f]{64}|AQAAAA")]
    private static partial Regex Secret();

    /// <summary>Every list, export, document and live stream: plain, and asking for another member's.</summary>
    async IAsyncEnumerable<Reading> ReadEverything(Client reader, Business? business = null)
    {
        business ??= busy.Business;
        var requests = new Requests(busy.Document, business, new Random(1), oddness: 0);
        var reached = 0;

        foreach (var route in busy.Routes.Where(route => route.Reads))
        {
            var paths = await business.Paths(route.Path);
            var asks = route.Query.SelectMany(parameter => parameter.Text("name") switch
            {
                "format" => parameter["schema"]!["enum"]!.AsArray().Skip(1).Select(format => $"&format={format}"),
                "member" or "payer" => [$"&{parameter.Text("name")}=DELMT"],
                "past" or "withCancelled" => [$"&{parameter.Text("name")}=true"],
                _ => [],
            });

            reached += Math.Sign(paths.Count);

            var query = requests.Query(route);
            foreach (var path in paths.SelectMany(path => asks.Prepend("").Select(ask => path + query + ask)))
            {
                var answer = route.IsLive ? await FirstEvent(reader, path) : await reader.Get(path);
                Assert.True(answer.Status < 500, $"{path}: {answer.Body}");

                // A refusal may repeat what was asked for.
                if (answer.Status is 200) yield return new(route, path, answer, TextOf(answer));
            }
        }

        output.WriteLine($"Read {reached} routes.");
    }

    sealed record Reading(Route Route, string Path, Answer Answer, string Text);
}
