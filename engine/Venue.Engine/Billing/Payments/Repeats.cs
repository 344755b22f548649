using System.Text.RegularExpressions;

namespace Venue.Engine.Billing;

/// <summary>
/// Tells a statement's new payments from those that are booked already. A bank's reference does not settle that: a
/// batch shares one, and some files have none. A repeat also has the same day and amount, and says nothing different.
/// </summary>
internal static partial class Repeats
{
    /// <summary>
    /// Each row with the reference under which it is booked, or should be. The second payment with one reference gets
    /// "(2)" after it.
    /// </summary>
    public static List<(Payment Payment, bool IsRepeat)> Among(
        IReadOnlyList<Payment> rows, IReadOnlyCollection<Payment> booked)
    {
        var known = booked.ToLookup(SumOf);
        var (earlier, claimed) = (new Payment?[rows.Count], new HashSet<Payment>());

        // A booked payment accounts for one row, and the row that is most like it has the first claim.
        foreach (var isSame in new Func<Payment, Payment, bool>[] { IsIdentical, IsAlike })
        {
            foreach (var (index, row) in rows.Index())
                earlier[index] ??= known[SumOf(row)].FirstOrDefault(it => isSame(row, it) && claimed.Add(it));
        }

        var taken = booked.Select(it => it.BankReference).ToHashSet();
        var (seen, counts) = (new Dictionary<Payment, string>(), new Dictionary<string, int>());
        var sorted = new List<(Payment, bool)>();

        foreach (var (index, row) in rows.Index())
        {
            var reference = earlier[index]?.BankReference ?? seen.GetValueOrDefault(row);
            var isRepeat = reference is not null;

            while (reference is null)
            {
                var count = counts[row.BankReference] = counts.GetValueOrDefault(row.BankReference) + 1;
                var next = count == 1 ? row.BankReference : $"{row.BankReference} ({count})";
                if (taken.Add(next)) reference = next;
            }

            seen[row] = reference;
            sorted.Add((row with { BankReference = reference }, isRepeat));
        }

        return sorted;
    }

    static (LocalDate, decimal, Currency) SumOf(Payment it) => (it.Date, it.Amount, it.Currency);

    static bool IsIdentical(Payment row, Payment booked) =>
        (row.Details, row.From) == (booked.Details, booked.From) && IsUnder(booked, row.BankReference);

    static bool IsUnder(Payment booked, string reference) =>
        booked.BankReference == reference || booked.BankReference.StartsWith($"{reference} (", StringComparison.Ordinal);

    /// <summary>The same payment may have been typed in, or loaded from a file with other columns.</summary>
    static bool IsAlike(Payment row, Payment booked)
    {
        var isUnder = IsUnder(booked, row.BankReference);
        if (!isUnder && !MadeUp().IsMatch(row.BankReference) && !MadeUp().IsMatch(booked.BankReference)) return false;

        var (these, those) = (row.InvoicesNamed().ToHashSet(), booked.InvoicesNamed().ToHashSet());

        return these.Count > 0 && those.Count > 0
            ? these.SetEquals(those)
            : Agree(row.Details, booked.Details) && Agree(row.From, booked.From);
    }

    static bool Agree(string? a, string? b) => a is null || b is null || Holds(a, b) || Holds(b, a);

    static bool Holds(string text, string part) =>
        !Words(part).Except(Words(text), StringComparer.OrdinalIgnoreCase).Any();

    static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>What a reader calls a row that has no reference: a hash of it, and a count of rows like it.</summary>
    [GeneratedRegex("^[0-9a-f]{12}-[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex MadeUp();
}
