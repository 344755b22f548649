using System.Text.RegularExpressions;
using Venue.Api.Depository;
using Venue.Engine.Depository;
using Venue.Engine.Membership;
using Venue.Runtime.Fix;

namespace Venue.Api.Tests.Http;

public sealed partial class RefusalCodeTests
{
    /// <summary>An answer of 503 is no refusal.</summary>
    [Fact]
    public void Every_refusal_code_in_the_source_is_named_in_a_test()
    {
        var tested = Sources("tests").SelectMany(text => Word().Matches(text)).Select(it => it.Value).ToHashSet();
        var codes = Sources("engine", "functions")
            .Where(text => !text.Contains($"class {nameof(UnavailableException)}", StringComparison.Ordinal))
            .SelectMany(text => Refusal().Matches(text))
            .Select(it => it.Groups["code"].Value)
            .ToHashSet();

        Assert.InRange(codes.Count, 400, int.MaxValue);
        Assert.Equal([], codes.Except(tested).Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task What_is_not_there_is_refused_by_name()
    {
        await using var venue = await TestVenue.Start();

        (await venue.Operator.Post("/breaches/B1/notified", new { authorityReference = "MFSA/1" })).Refused(404, "unknown-breach");
        (await venue.Operator.Get("/surveillance/alerts/A1")).Refused(404, "unknown-alert");
        (await venue.Operator.Get("/bank-messages/M1")).Refused(404, "unknown-message");
        (await venue.Operator.Get($"/official-list/{Share}/documents/D1")).Refused(404, "unknown-document");
        (await venue.Alfa.Post("/clearing/what-if", new { member = "ALFMT", account = "house", isin = "ZZ0000007771", quantity = 1 }))
            .Refused(422, "cannot-be-margined");
    }

    [Fact]
    public async Task A_trade_that_is_pending_has_no_confirmation_and_one_mistrade_case()
    {
        await using var venue = await TestVenue.Start();
        (await venue.Alfa.Order("sell", 100, 2.48m)).Succeeded();
        (await venue.Bravo.Order("buy", 100, 2.48m)).Succeeded();
        await venue.Exchange.Settle();
        var id = (await venue.Bravo.Get("/settlements")).Items[0].Text("id");
        var mistrade = new { tradeId = $"{Share}-T1", reason = "A slip" };

        (await venue.Bravo.Get($"/settlements/{id}/sese.025")).Refused(409, "not-settled");
        (await venue.Bravo.Post($"/settlements/{id}/remedies", new { kind = "buy-in", detail = "T2" })).Refused(422, "wrong-side");
        (await venue.Bravo.Post("/mistrades", mistrade)).Succeeded();
        (await venue.Alfa.Post("/mistrades", mistrade)).Refused(409, "already-raised");
    }

    [Fact]
    public async Task A_complaints_code_is_shown_once()
    {
        await using var venue = await TestVenue.Start();
        var stranger = venue.Public.With("Idempotency-Key", "one");
        var grievance = new { name = "Maria", email = "m@example.com", matter = "A delay", remedySought = "An answer", awareSince = "2026-12-20" };

        (await stranger.Post("/complaints", grievance)).Succeeded();
        (await stranger.Post("/complaints", grievance)).Refused(409, "already-done");
    }

    [Fact]
    public void No_order_goes_to_a_book_that_a_suspension_would_not_reach()
    {
        var member = new Member(new("ALFMT"), "Alfa", default) { Markets = [new(Market.Securities, default, MarketTerms.None)] };
        var trader = new User(new("ALFMTTRD001"), "Trader", member.Id, []) { Approval = TraderApproval.Approved };

        Assert.Equal("book-opening", CodeOf(() => new Identity(trader, member, Books: []).RightsIn(TextValue.Parse<Isin>(Share), default)));
    }

    [Fact]
    public void No_message_is_written_for_a_participant_without_a_bank()
    {
        var order = new BankOrder("DD1", new("ALFMT"), "Alfa", new Banking(), Money.Eur(100), new(2026, 12, 21));

        Assert.Equal("no-bank", CodeOf(() => BankMessages.DirectDebit(order, TextValue.Parse<Bic>("XMALMTMT"))));
    }

    [Fact]
    public void A_connection_that_has_lost_its_session_stores_nothing() => Assert.Equal(
        "session-taken", new AdvanceSession(Guid.NewGuid()).Decide(new() { Holder = Guid.NewGuid() }, new(default)).Refusal?.Code);

    [Fact]
    public void A_lack_of_memory_is_told_from_a_bug() =>
        Assert.Equal("out-of-memory", Cause.Of(new InsufficientMemoryException()).Code);

    [Fact]
    public async Task A_demo_with_no_instruments_has_no_next_phase()
    {
        using var temp = new TempFolder();
        await using var venue = await TestVenue.Start(it => it with { Instruments = temp.Write("none.csv", "isin,symbol,name\n") });

        (await venue.Operator.Post("/sandbox/next-phase")).Refused(409, "no-instruments");
    }

    static string CodeOf(Func<object?> act) => Assert.Throws<ProblemException>(act).Problem.Code;

    static IEnumerable<string> Sources(params string[] folders) =>
        from folder in folders
        from project in Directory.GetDirectories(Checkout.File(folder), "Venue.*")
        from file in Directory.EnumerateFiles(project, "*.cs", SearchOption.AllDirectories)
        where !file.Contains($"{Path.DirectorySeparatorChar}obj{Path.DirectorySeparatorChar}", StringComparison.Ordinal)
        select File.ReadAllText(file);

    /// <summary>A code, and then its sentence.</summary>
    [GeneratedRegex(
        """
        (?: (?:new\ Refusal|Refusal\.\w+)\(\s*"(?<code>[a-z0-9-]+)"
          | \b(?:new|Bad|Forbidden|NotFound|NotNow)\(\s*"(?<code>[a-z0-9]+(?:-[a-z0-9]+)+)"
        ),\s*\$?"
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Refusal();

    [GeneratedRegex("[a-z0-9-]+")]
    private static partial Regex Word();
}
