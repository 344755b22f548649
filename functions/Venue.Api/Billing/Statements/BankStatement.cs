using System.Text.RegularExpressions;
using Venue.Api.Files;
using Venue.Engine.Billing;

namespace Venue.Api.Billing;

/// <summary>What a row of a statement is, or what became of it.</summary>
internal enum RowOutcome
{
    Matched,
    Unmatched,

    /// <summary>It had been recorded before.</summary>
    Repeated,
    Outgoing,

    /// <summary>The bank took a receipt back. If that was recorded, undo its match and set it aside.</summary>
    Reversed,

    /// <summary>The bank has not booked it.</summary>
    Pending,

    /// <summary>A balance, a turnover or a heading.</summary>
    NoPayment,
}

/// <param name="Outcome">Money in is <see cref="RowOutcome.Unmatched"/> until the ledger has seen it.</param>
/// <param name="Payment">None if the row is no movement of money. Its reference may be empty.</param>
internal sealed record BankRow(int Line, RowOutcome Outcome, Payment? Payment = null);

/// <summary>Reads a bank's statement, as CSV, xlsx, camt.053 or MT940, told apart by their content.</summary>
internal static partial class BankStatement
{
    public const string Name = "The statement";
    public const int MostRows = 10_000;

    /// <summary>Every row, each receipt with a reference.</summary>
    public static List<BankRow> Read(Stream body, DateOrder? order, ColumnMap? map = null)
    {
        var (text, start) = Table.IsWorkbook(body) ? (TextReader.Null, "") : TextDecoding.Open(body);
        var (isXml, isSwift) = (start.AsSpan().TrimStart() is ['<', ..], OpeningBalance().IsMatch(start));

        if ((isXml || isSwift) && (order is not null || map?.Choices.Count > 0))
            throw Problems.Malformed("'columns' and 'dates' are only for a CSV or xlsx statement.");

        if (!isSwift) body.Position = 0;

        var all = isXml ? CamtStatement.Read(body)
            : isSwift ? Mt940Statement.Read(text)
            : TableStatement.Read(body, order, map);
        var (rows, alike) = (all.Take(MostRows + 1).ToList(), new Dictionary<string, int>());
        if (rows.Count > MostRows) throw Problems.TooLarge($"A statement may have at most {MostRows:N0} rows.");

        return rows.ConvertAll(row => row is { Outcome: RowOutcome.Unmatched, Payment: { BankReference: "" } it }
            ? row with { Payment = it with { BankReference = MadeUpReference(it, alike) } }
            : row);
    }

    /// <summary>Banks write a word where there is no reference.</summary>
    public static string Reference(string? text) =>
        Titles.Plain(text ?? "") is "" or "NONREF" or "NOTPROVIDED" or "NA" or "NONE" or "0" ? "" : text!.Trim();

    /// <summary>Several texts as one line. None if they are all empty.</summary>
    public static string? OneLine(params IEnumerable<string?> texts) =>
        string.Join(
            ' ', texts.Select(text => Gap().Replace(text ?? "", " ").Trim()).Where(it => it.Length > 0).Distinct())
            is { Length: > 0 } line ? line : null;

    /// <summary>A row with no reference is known by what it says, and by how many before it said the same.</summary>
    static string MadeUpReference(Payment it, Dictionary<string, int> alike)
    {
        var hash = Secrets.Hash($"{it.Date.Iso()} {new Money(it.Amount, it.Currency)} {it.Details} {it.From}")[..12];

        return $"{hash}-{alike[hash] = alike.GetValueOrDefault(hash) + 1}";
    }

    [GeneratedRegex(@"[\r\n]:60[FM]:[CD]\d{6}")]
    private static partial Regex OpeningBalance();

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Gap();
}
