using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Venue.Portal.Tests;

/// <summary>What a person does, by the words on the screen.</summary>
static class Gestures
{
    /// <summary>A button whose title lacks its visible words is named "words: title".</summary>
    public static ILocator Button(this ILocator place, string name) =>
        place.GetByRole(AriaRole.Button, new() { NameRegex = new($"^([^:]+: )?{Regex.Escape(name)}$") });

    public static Task Click(this ILocator place, string button) => place.Button(button).ClickAsync();

    public static Task Click(this Visitor visitor, string button) => visitor.Page.Locator("body").Click(button);

    public static ILocator Field(this ILocator place, string label) => place.GetByLabel(label, new() { Exact = true });

    public static async Task Fill(this ILocator place, params (string Label, string Text)[] fields)
    {
        foreach (var (label, text) in fields) await place.Field(label).FillAsync(text);
    }

    public static Task Choose(this ILocator place, string label, string option) =>
        place.Field(label).SelectOptionAsync(new SelectOptionValue { Label = option });

    public static ILocator Rows(this ILocator place) => place.Locator("tbody tr:not([aria-hidden])");

    /// <summary>Cells and lines are read with a space between them.</summary>
    public static Task Shows(this ILocator place, string text) =>
        Expect(place).ToContainTextAsync(text, new() { UseInnerText = true });

    /// <summary>The error stands at the field, and the field has the focus.</summary>
    public static async Task Refuses(this ILocator place, string label, string words)
    {
        await Expect(place.Locator(".field", new() { Has = place.Page.GetByLabel(label, new() { Exact = true }) }))
            .ToContainTextAsync(words);
        await Expect(place.Field(label)).ToHaveAttributeAsync("aria-invalid", "true");
        await Expect(place.Field(label)).ToBeFocusedAsync();
    }
}
