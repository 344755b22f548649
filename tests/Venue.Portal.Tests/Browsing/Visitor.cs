using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Venue.Portal.Tests;

/// <summary>
/// One person's browser. When it closes, a console error or a request to another host fails the test.
/// </summary>
sealed class Visitor : IAsyncDisposable
{
    static readonly string Axe = File.ReadAllText(Checkout.File("functions/portal/node_modules/axe-core/axe.min.js"));

    readonly ConcurrentQueue<string> faults = [];

    Visitor(IPage page) => Page = page;

    public IPage Page { get; }

    /// <summary>A browser logs each refused or failed request as an error. Set this where a test causes one.</summary>
    public bool ExpectsFailedRequests { get; set; }

    public ILocator Dialog => Page.GetByRole(AriaRole.Dialog);

    /// <param name="persona">A user ID from the demo's personas.</param>
    public static async Task<Visitor> Open(TestVenue venue, string path, string? persona = null)
    {
        var chromium = await TestContext.Current.GetFixture<Chromium>();
        var context = await chromium!.Browser.NewContextAsync(
            new() { BaseURL = venue.Server.Url, ViewportSize = new() { Width = 1440, Height = 900 } });
        if (persona is not null)
            await context.APIRequest.PostAsync(
                "/api/v1/sandbox/session", new() { DataObject = new { user = persona } });

        var visitor = new Visitor(await context.NewPageAsync());
        visitor.Watch();
        await visitor.Page.GotoAsync(path);
        return visitor;
    }

    public ILocator Card(string title) => Page.GetByRole(AriaRole.Region, new() { Name = title, Exact = true });

    public Task Sees(string text) => Page.Locator("body").Shows(text);

    public Task IsOn(string title) => Expect(Page.Locator("h1")).ToHaveTextAsync(title);

    /// <summary>Once the page has loaded, axe finds nothing serious and nothing is wider than the window.</summary>
    public async Task CheckAccess()
    {
        await Expect(Page.Locator("h1")).ToBeVisibleAsync();
        await Expect(Page.Locator("[aria-busy=true]")).ToHaveCountAsync(0);
        var isFirst = !await Page.EvaluateAsync<bool>("'axe' in window");
        if (isFirst) await Page.EvaluateAsync(Axe);

        // The navigation is most of a page, and the same on each.
        var findings = await Page.EvaluateAsync<string[]>(
            """
            async exclude => (await axe.run({ exclude }, { resultTypes: ["violations"], preload: false })).violations
                .filter(each => ["serious", "critical"].includes(each.impact))
                .map(each => `${each.id}: ${each.nodes[0].html} ${each.nodes[0].failureSummary}`)
            """,
            isFirst ? [] : new[] { "nav details" });
        Assert.True(findings.Length == 0, $"{Page.Url}: {string.Join('\n', findings)}");
        Assert.True(
            await Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"),
            $"{Page.Url} is wider than the window.");
    }

    public async ValueTask DisposeAsync()
    {
        var seen = faults.ToArray();
        await Page.Context.CloseAsync();

        Assert.True(seen.Length == 0, string.Join('\n', seen));
    }

    void Watch()
    {
        Page.PageError += (_, error) => faults.Enqueue(error);
        Page.Console += (_, message) =>
        {
            var isExpected = ExpectsFailedRequests && message.Text.Contains("Failed to load resource");
            if (message.Type == "error" && !isExpected) faults.Enqueue($"{message.Text} {message.Location}");
        };
        Page.Request += (_, request) =>
        {
            if (new Uri(request.Url) is { Scheme: "http" or "https", IsLoopback: false }) faults.Enqueue(request.Url);
        };
    }
}
