using System.Text.Json.Nodes;

namespace Venue.Api.Tests.Accounting;

/// <summary>Compares a cell with its accountant, once all its business should be over.</summary>
static class Audit
{
    public static async Task Run(Cell cell)
    {
        var holders = (await cell.Staff.Get($"/registers/{cell.FinalSecurity}/holders")).Items;
        var payments = await cell.Payments();

        foreach (var owner in cell.Owners)
        {
            var held = holders.Where(it => it.Text("account") == owner.Account).Sum(it => it.Number("quantity"));
            var money = await owner.Gain() + payments.To(owner, "credit");

            Compare(cell, $"the {owner.Name} holds", cell.Books.UnitsOf(owner.Name), held);
            Compare(cell, $"the {owner.Name} has gained", cell.Books.MoneyOf(owner.Name), money);
            await Instructions(cell, owner);
        }

        cell.Faults.AddRange(holders.Where(it => !cell.Owners.Any(owner => owner.Account == it.Text("account")))
            .Select(it => $"a stranger holds: {it.Text("account quantity")}"));
    }

    public static async Task<JsonNode[]> Actions(this Cell cell) =>
    [
        .. (await cell.Staff.Get($"/corporate-actions?isin={cell.Security}")).Items,
        .. cell.Happening.HasInterim ? (await cell.Staff.Get($"/corporate-actions?isin={cell.IsinOf(1)}")).Items : [],
    ];

    public static async Task<JsonNode[]> Payments(this Cell cell)
    {
        var payments = new List<JsonNode>();
        foreach (var id in (await cell.Actions()).Select(it => it.Text("id")).Distinct())
            payments.AddRange((await cell.Staff.Get($"/corporate-actions/{id}/payments")).Items);

        return [.. payments];
    }

    public static decimal To(this JsonNode[] payments, Owner owner, string method) =>
        payments.Where(it => it.Text("account method") == $"{owner.Account} {method}").Sum(it => it.Number("net"));

    /// <summary>Nothing is still owed, all was booked to the owner's account, and none on a closed day.</summary>
    static async Task Instructions(Cell cell, Owner owner)
    {
        var closed = cell.Happening is Happening.ClosingDay ? Diary.Iso(cell.Happening.Day) : null;

        foreach (var it in (await owner.Trader.Get("/settlements")).Items)
        {
            var fault = it.Text("status") switch
            {
                "cancelled" => null,
                not "settled" => "is still open",
                _ when it.Text("account") != owner.Account => "settled in another account",
                _ when it.Text("ended").Split('T')[0] == closed => "settled on the closed day",
                _ => null,
            };
            if (fault is not null)
                cell.Faults.Add(
                    $"the {owner.Name}'s {it.Text("id kind direction account quantity amount cause")} {fault}");
        }
    }

    static void Compare(Cell cell, string what, decimal expected, decimal actual)
    {
        if (expected != actual) cell.Faults.Add($"{what} {actual}, and not {expected}");
    }
}
