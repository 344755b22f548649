using Microsoft.Playwright;

namespace Venue.Portal.Tests;

/// <summary>It follows the navigation, so a new area's screens are checked with no change here.</summary>
public class EveryScreenTests
{
    [Theory]
    [InlineData(null, ColorScheme.Dark, 390)]
    [InlineData("ALFMTTRD001", ColorScheme.Dark, 1440)]
    [InlineData("OPERATOR", ColorScheme.Light, 1440)]
    public async Task Each_screen_loads_with_no_error_and_no_serious_axe_finding_and_fits_a_phone(
        string? persona, ColorScheme scheme, int width)
    {
        await using var venue = await TestVenue.Start();
        (await venue.Alfa.Order("sell", 300, 2.48m)).Succeeded();
        (await venue.Bravo.Order("buy", 100, 2.48m)).Succeeded();
        await using var visitor = await Visitor.Open(venue, persona is null ? "/sign-in" : "/", persona);
        var page = visitor.Page;
        await page.EmulateMediaAsync(new() { ColorScheme = scheme });
        await visitor.Sees(persona ?? "Try a role");
        if (persona is null) await visitor.CheckAccess();

        var links = await page.Locator("nav details a").AllAsync();
        Assert.NotEmpty(links);
        foreach (var link in links)
        {
            await link.DispatchEventAsync("click");
            await Expect(link).ToHaveAttributeAsync("aria-current", "page");
            await page.SetViewportSizeAsync(width, 900);
            await visitor.CheckAccess();
            await Expect(page.Locator(".notice.bad")).ToHaveCountAsync(0);
            await page.SetViewportSizeAsync(390, 844);
            await page.WaitForFunctionAsync("document.documentElement.scrollWidth <= innerWidth");
        }
    }

    [Fact]
    public async Task The_reference_page_runs_under_the_content_policy()
    {
        await using var venue = await TestVenue.Start();
        await using var visitor = await Visitor.Open(venue, "/reference");

        await visitor.Sees("Prices and money are decimal strings.");
    }

    [Fact]
    public async Task A_browser_gets_the_portal_at_any_address_outside_the_api()
    {
        await using var venue = await TestVenue.Start();
        var browser = venue.Public.With("Accept", "text/html");

        var page = (await browser.Get("~/some/screen")).Succeeded();
        Assert.Contains("<div id=\"root\">", page.Body);
        Assert.StartsWith("default-src 'self';", page.Response.Headers.GetValues("Content-Security-Policy").Single());
        Assert.Contains("lightweight-charts", (await browser.Get("~/licences.txt")).Body);
        (await browser.Get("/nothing")).Refused(404, "unknown-route");
        (await browser.Get("~/assets/nothing.js")).Refused(404, "unknown-route");
    }
}
