using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime.Text;
using Venue.Api.Files;
using Venue.Engine.Billing;

namespace Venue.Api.Billing;

/// <summary>
/// SWIFT's MT 940, as banks write it: one statement or several, with or without the network's headers.
/// </summary>
internal static partial class Mt940Statement
{
    const int FullLine = 65;

    static readonly LocalDatePattern Day = LocalDatePattern.CreateWithInvariantCulture("yyMMdd").WithTwoDigitYearMax(79);

    public static IEnumerable<BankRow> Read(TextReader text)
    {
        var fields = Fields(text);
        Currency? currency = null;

        foreach (var (index, field) in fields.Index())
        {
            if (field.Tag is "20" or "60F" or "60M" && currency is not null) throw Cut(field.Line);

            if (field.Tag is "60F" or "60M")
                currency = field.Lines[0] is { Length: >= 10 } balance && Currency.TryParse(balance[7..10], out var it)
                    ? it
                    : throw Unfit("The opening balance must give its date and currency.", field);

            if (field.Tag is "62F" or "62M") currency = null;
            if (field.Tag is not "61") continue;

            var notes = fields.Skip(index + 1).TakeWhile(next => next.Tag is "86").SelectMany(next => next.Lines);
            yield return Row(
                field, [.. notes], currency ?? throw Unfit("An entry stands outside any statement.", field));
        }

        if (currency is not null) throw Cut(fields[^1].Line);
    }

    static List<Field> Fields(TextReader text)
    {
        var (fields, number, isOpen) = (new List<Field>(), 0, false);

        while (text.ReadLine() is { } line)
        {
            number++;
            if (number > 20 * BankStatement.MostRows || line.Length > Limits.RowLength)
                throw FileException.TooLarge(BankStatement.Name, "It is too long. Load it in parts.", number);

            if (Tag().Match(line) is { Success: true } tag)
            {
                fields.Add(new(number, tag.Groups[1].Value, [line[tag.Length..]]));
                isOpen = true;
            }
            else if (line.TrimEnd() is "-" or ['-', '}', ..]) isOpen = false;
            else if (isOpen) fields[^1].Lines.Add(line);
        }

        return fields;
    }

    static BankRow Row(Field field, List<string> notes, Currency currency)
    {
        if (Entry().Match(field.Lines[0]) is not { Success: true, Groups: var parts }
            || Day.Parse(parts["value"].Value) is not { Success: true, Value: var valued })
        {
            throw Unfit("Field 61 must give a date, C or D, and an amount such as 150,00.", field);
        }

        var amount = decimal.Parse(parts["amount"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        var outcome = parts["mark"].Value switch
        {
            _ when amount == 0 => RowOutcome.NoPayment,
            "C" or "RD" => RowOutcome.Unmatched,
            "D" => RowOutcome.Outgoing,
            "RC" => RowOutcome.Reversed,
            _ => RowOutcome.Pending,
        };

        // The day of booking has no year. Money that is booked has arrived, even if its value date is later.
        var booked = Enumerable.Range(valued.Year - 1, 2)
            .Select(year => Day.Parse($"{year % 100:00}{parts["booked"]}"))
            .Where(day => day.Success && Period.DaysBetween(day.Value, valued) is > 0 and < 180)
            .Select(day => day.Value)
            .FirstOrDefault(valued);
        var (details, from) = Narrative(notes);

        return new BankRow(field.Line, outcome, new Payment(
            BankStatement.Reference(parts["bank"].Value),
            booked,
            amount,
            currency,
            BankStatement.OneLine([details, BankStatement.Reference(parts["own"].Value), .. field.Lines.Skip(1)]),
            BankStatement.OneLine(from)));
    }

    /// <summary>
    /// Field 86 is broken at a fixed width, even inside a word. Many banks divide it further, into numbered parts such
    /// as ?20 for the purpose and ?32 for the name, or into named ones such as /NAME/.
    /// </summary>
    static (string Details, string? From) Narrative(List<string> lines)
    {
        var parts = Numbered().Matches(string.Concat(lines));
        string Join(Func<int, bool> wanted) => string.Concat(
            parts.Where(it => wanted(int.Parse(it.Groups[1].ValueSpan, null))).Select(it => it.Groups[2].Value));

        if (parts.Count > 1 && Join(code => code is >= 20 and <= 29 or >= 60 and <= 63) is { Length: > 0 } purpose)
            return (purpose, Join(code => code is 32 or 33));

        var text = string.Concat(lines.Select((line, index) =>
            line.Length >= (index == 0 ? FullLine - ":86:".Length : FullLine) ? line : $"{line} "));

        return (text, Named().Match(text) is { Success: true } name ? name.Groups[1].Value : null);
    }

    static FileException Unfit(string cause, Field field) => new(BankStatement.Name, cause, field.Line);

    static FileException Cut(int line) =>
        new(BankStatement.Name, "A statement has no closing balance (field 62), so it may be cut short.", line);

    [GeneratedRegex("^:([0-9]{2}[A-Z]?|NS):")]
    private static partial Regex Tag();

    [GeneratedRegex(
        "^(?<value>[0-9]{6})(?<booked>[0-9]{4})? {0,4}(?<mark>[RE]?[CD])[A-Z]?(?<amount>[0-9]{1,15}(,[0-9]{0,4})?)"
        + "[NFS][A-Z0-9 ]{3}(?<own>.*?)(//(?<bank>.*))?$")]
    private static partial Regex Entry();

    [GeneratedRegex("[?>~]([0-9]{2})([^?>~]*)")]
    private static partial Regex Numbered();

    [GeneratedRegex("(?:/NAME/|NAAM: )([^/]{1,140})")]
    private static partial Regex Named();

    sealed record Field(int Line, string Tag, List<string> Lines);
}
