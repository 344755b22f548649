using System.Text.RegularExpressions;

namespace Venue.Api.Files;

/// <summary>
/// Whether a column that was not read may hold what would otherwise be assumed, by its title or by its cells. A wrong
/// yes costs the user one mapping, and a wrong no a wrong record, so these lean to yes.
/// </summary>
internal static partial class Doubts
{
    public static bool MayBeName(Column it, Table table) => !IsAside(it)
        && (Titles.Mentions(it.Title, "name", "title", "descr", "issuer", "company", "security")
            || (!Titles.Mentions(it.Title, "market", "exchange", "country", "sector", "status", "segment")
                && Cells(it, table).Any(IsWords)));

    public static bool MayBeClass(Column it, Table table) => !IsAside(it)
        && (Titles.Mentions(it.Title, "class", "type", "kind", "categor", "cfi")
            || Cells(it, table).Any(ClassWord().IsMatch));

    /// <summary>A lot is a round number, which a count or a code seldom is in every row.</summary>
    public static bool MayBeLot(Column it, Table table) => !IsAside(it)
        && (Titles.Mentions(it.Title, "lot", "denomination", "multiple", "increment", "minimum")
            || (!Titles.Mentions(it.Title, "price", "value", "volume", "turnover", "issued", "share", "cap")
                && Cells(
                    it, table) is [_, ..] cells && cells.TrueForAll(Round().IsMatch) && !cells.TrueForAll("1".Equals)));

    public static bool MayBeCurrency(Column it, Table table) =>
        Cells(it, table) is [_, ..] cells
            && cells.TrueForAll(cell => Titles.UsualCurrencies.Contains(cell.ToUpperInvariant()));

    public static bool MayBeBondTerms(Column it) => BondTerms().IsMatch(Titles.Plain(it.Title));

    public static bool MayBeEncumbrance(Column it) => Titles.Mentions(
        it.Title,
        "pledg", "lien", "encumb", "charge", "hypothec", "collateral", "froz", "freez", "block", "lock", "restrict",
        "usufruct", "garnish", "seiz", "deceased", "earmark");

    /// <summary>Money in or out is told by a few short words or letters.</summary>
    public static bool MayBeDirection(Column it, Table table) => !IsAside(it)
        && Cells(it, table) is [_, ..] cells
        && (Titles.Mentions(it.Title, "type", "direction", "sign", "indicator", "debit", "credit", "flow", "side")
            || (!Titles.Mentions(it.Title, "account", "bank", "branch", "country", "iban", "bic")
                && !MayBeCurrency(it, table)
                && cells.TrueForAll(cell => cell.Length == 1 || (cell.Length <= 16 && !cell.Any(char.IsDigit)))
                && cells.Distinct().Count() <= 4));

    static bool IsWords(string cell) =>
        cell.Count(char.IsLetter) > 3 && (cell.Contains(' ') || !cell.Any(char.IsDigit));

    /// <summary>Remarks and row numbers.</summary>
    static bool IsAside(Column it) => it.Title is "#" || Titles.Mentions(it.Title, "note", "comment", "remark")
        || Titles.Plain(it.Title) is "ID" or "NO" or "NR" or "ROW" or "LINE" or "INDEX";

    static List<string> Cells(Column it, Table table) => [.. table.Sample(it).Where(cell => cell.Length > 0)];

    [GeneratedRegex(@"\b(bonds?|debt|bills?|notes?|funds?|et[fcn]s?|warrants?|fixed income)\b", RegexOptions.IgnoreCase)]
    private static partial Regex ClassWord();

    [GeneratedRegex(@"^(1|2|25|5)[0,.' ]*$")]
    private static partial Regex Round();

    [GeneratedRegex("FIRST(COUPON|INTEREST)|DAYCOUNT|(COUPON|RATE|INTEREST)TYPE|FLOATING")]
    private static partial Regex BondTerms();
}
