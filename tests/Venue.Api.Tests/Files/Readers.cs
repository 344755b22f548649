using System.Text.Json;
using Venue.Api.Billing;
using Venue.Api.Clearing;
using Venue.Api.Depository;
using Venue.Api.Listing;
using Venue.Cli.Replay;
using Venue.Engine.Depository;
using static Venue.Testing.Times;

namespace Venue.Api.Tests.Files;

/// <summary>One kind of file that users send: a sample's cells, and what the product makes of a file.</summary>
sealed record Reader(string[] Header, object?[][] Rows, Func<Stream, object> Parse)
{
    public static Dictionary<string, Reader> All { get; } = new()
    {
        ["instruments"] = new(
            ["symbol", "name", "class", "lot", "reference price", "coupon", "maturity"],
            [
                ["AAA", "Café plc", "equity", 1000, 1234.5m, null, null],
                ["BBB", "Müller, \"Söhne\"; AG", "corporate-bond", 100, 99.25m, 4.5m, On("2031-06-15")],
                ["TOTAL", "Total", "corporate-bond", 10_000, 101m, 3.25m, On("2033-02-01")],
            ],
            file => InstrumentFile.ReadAll(file, "file", null)),
        ["orders"] = new(
            ["time", "id", "instrument", "side", "price", "quantity", "validity"],
            [
                [On("2026-12-21").At(new(9, 45, 10)), "a", "AAA", "buy", 1234.5m, 12_000, null],
                [On("2026-12-21").At(new(14, 0, 0)), "b", "AAA", "sell", 2.05m, 7, On("2027-01-04")],
            ],
            ReadOrders),
        ["bank statement"] = new(
            ["value date", "amount", "currency", "details", "payer"],
            [
                [On("2026-12-18"), 12_345.6m, "EUR", "INV-0000001", "Café plc"],
                [On("2026-12-01"), -20m, "EUR", "Charges", null],
                [On("2026-12-02"), 7.05m, "USD", "Fees; late", "B"],
            ],
            file => BankStatement.Read(file, null).Select(row => row.Payment).OfType<object>().ToList()),
        ["holders"] = new(
            ["name", "identity number", "country", "quantity"],
            [["Zoë Borg", "123456M", "MT", 1_250_000], ["Borg, Joe", "7G", "MT", 1000], ["Total", "C1", "MT", 5]],
            ReadHolders),
        ["price history"] = new(
            ["date", "usd", "gbp"],
            [[On("2026-12-18"), 1.0712m, 1234.5m], [On("2026-12-01"), 1.07m, null], [On("2026-11-02"), 1.125m, 0.85m]],
            file => PriceFile.Read(file, "file", title => title.ToUpperInvariant(), Monday).Series),
        ["registrations"] = new(
            ["isin", "trade date", "side", "quantity", "name"],
            [[Share, On("2026-12-18"), "buy", 12_000, "BANKESMM"], [Bond, On("2026-12-01"), "sell", 5, "COD1"]],
            file => RegistrationFile.Read(file, null)),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    /// <summary>Its result as text, with no trailing zeros after a point.</summary>
    public string Read(byte[] file) => System.Text.RegularExpressions.Regex.Replace(
        JsonSerializer.Serialize(Parse(new MemoryStream(file)), StoredJson.Options), @"(\.\d*[1-9])0+\b|\.0+\b", "$1");

    static List<object> ReadOrders(Stream stream)
    {
        using var file = new OrderFile(stream, "file", null, instruments: 2);
        var rows = new List<object>();
        while (file.Next())
            rows.AddRange(file.Time, file.Action, file.Id.ToString(), (object?)file.ReadOrder(out var order) ?? order);

        return rows;
    }

    /// <summary>New accounts get random numbers, so those are left out.</summary>
    static object[] ReadHolders(Stream file)
    {
        var (holdings, opened) = HolderFile.Read(file, new Dictionary<AccountId, Account>());

        return [.. holdings.Select(holding => holding.Quantity), .. opened.Select(account => account.Details)];
    }
}
