using static Venue.Fix.Tests.FixClient;

namespace Venue.Fix.Tests;

/// <summary>Two real engines, each with its own session layer and dictionary.</summary>
public sealed class EngineTests
{
    [Theory]
    [InlineData("QuickFIX/n")]
    [InlineData("jspurefix")]
    public async Task An_order_lives_its_life_and_after_a_restart_all_is_sent_again_with_what_was_missed(string engine)
    {
        await using var venue = await StartVenue();
        var reports = new List<Received>();

        await using (var client = await LogOn(engine, venue, nextOut: 1, nextIn: 1))
        {
            await client.Order($"11=a|38=100|44=2.46|1={Utf8("Ċikku")}");
            reports.Add(await client.Next($"150=0 39=0 11=a 151=100 14=0 48={Share}"));

            await venue.Bravo.Order("sell", 30, 2.46m);
            reports.Add(await client.Next("150=F 39=1 32=30 31=2.46 151=70 14=30 6=2.46"));

            await client.Order("11=x|38=1|44=2.46|54=");
            await client.Next("35=3 371=54 373=1");

            await client.Order($"11=b|41=a|38=120|44=2.48|1={Utf8("Ċikku")}", "G");
            reports.Add(await client.Next("150=5 39=1 11=b 41=a 38=120 44=2.48 151=90 14=30"));
        }

        await venue.Bravo.Order("sell", 10, 2.48m);
        await venue.Restart();

        // It has sent a Logon, three requests and a Logout, and has lost all that it received after the Logon.
        await using var again = await LogOn(engine, venue, nextOut: 6, nextIn: 2);
        var heard = new Dictionary<string, Received>();
        await HearUntil(reports.Count + 1, again, heard);
        foreach (var report in reports) heard[report[17]!].Has($"34={report[34]} 43=Y");

        // (30 × 2.46 + 10 × 2.48) / 40.
        heard[$"{Share}-T2-B"].Has("150=F 11=b 32=10 14=40 151=80 6=2.465");
        await again.Cancel("11=c|41=b|38=120");
        await HearUntil(reports.Count + 2, again, heard);
        heard.Values.Single(report => report[150] is "4").Has("39=4 11=c 41=b 14=40 151=0");
        Assert.Equal(["Ċikku cancelled"], (await venue.Alfa.Get("/orders")).Each("clientId status"));
    }

    /// <summary>By ExecID, because jspurefix hands on what follows a gap at once, and again if it is resent.</summary>
    static async Task HearUntil(int count, FixClient client, Dictionary<string, Received> heard)
    {
        while (heard.Count < count)
        {
            var report = await client.Next("35=8");
            if (!heard.TryAdd(report[17]!, report)) report.Has("43=Y");
        }
    }

    static async Task<FixClient> LogOn(string engine, TestVenue venue, int nextOut, int nextIn)
    {
        FixClient client = engine is "jspurefix"
            ? new JsPureFixClient(venue, nextOut, nextIn)
            : new QuickFixClient(venue, nextOut, nextIn);

        await client.Next("35=A");
        return client;
    }
}
