using Venue.Api.Files;
using Venue.Engine.Billing;

namespace Venue.Api.Billing;

/// <summary>Reads the money that came in from a bank's statement, as CSV or xlsx.</summary>
internal sealed class BankStatement
{
    public const int MostRows = 10_000;

    static readonly string[] AmountNames = ["credit", "credit amount", "paid in", "money in", "amount"];

    readonly Table table;
    readonly Column date, amount, sign, currency, reference, details, sender;
    readonly bool hasOneAmount;
    readonly Numbers numbers;
    readonly Dates dates;
    readonly Dictionary<string, int> alike = [];

    BankStatement(Table table, DateOrder? order)
    {
        this.table = table;
        date = table.Require("value date", "date", "booking date", "transaction date");
        amount = table.Require(AmountNames);
        hasOneAmount = amount == table.Find("amount");
        sign = table.Find("debit/credit", "credit/debit", "d/c", "dr/cr", "cr/dr");
        currency = table.Find("currency", "ccy");
        reference = table.Find("bank reference", "transaction id", "transaction reference");
        details = table.Find("details", "description", "remittance information", "narrative", "reference");
        sender = table.Find("from", "payer", "name", "counterparty");
        numbers = new Numbers(table, amount);
        dates = new Dates(table, order, date);
    }

    /// <summary>A total, a balance or a stray line: words stand where the date would.</summary>
    bool IsSummary => !table[date].IsEmpty && !table[date].ContainsAnyInRange('0', '9');

    /// <summary>The whole file is read before anything is recorded, so one that is unfit changes nothing.</summary>
    public static (List<Payment> Payments, int Outgoing) Read(Stream body, DateOrder? order, LocalDate today)
    {
        using var table = new Table(body, "The statement", AmountNames);
        var (statement, payments, rows) = (new BankStatement(table, order), new List<Payment>(), 0);

        while (table.Next())
        {
            if (statement.IsSummary) continue;
            if (++rows > MostRows) throw Problems.TooLarge($"A statement may have at most {MostRows:N0} rows.");
            if (statement.Row() is not { } payment) continue;
            if (payment.Check(today) is { } refusal) throw new FileException(table.File, refusal.Message, table.Line);

            payments.Add(payment);
        }

        return ([.. payments.OrderBy(payment => payment.Date)], rows - payments.Count);
    }

    Payment? Row()
    {
        table.CheckRow();

        var sum = numbers.Read(amount);
        if (sum is null && hasOneAmount) throw table.Unexpected(amount, "an amount");
        if (sum is not (> 0 and var paid) || table[sign] is ['D' or 'd', ..]) return null;

        var day = dates.ReadDate(date) ?? throw table.Unexpected(date, "a date such as 2026-12-21");
        var unit = table.Value<Currency>(currency) ?? Currency.Eur;
        var payment = new Payment("", day, paid, unit, OneLine(details), OneLine(sender));

        return payment with { BankReference = table.Text(reference) ?? MadeUpReference(payment) };
    }

    string? OneLine(Column column) => table.Text(column)?.ReplaceLineEndings(" ").Replace('\t', ' ');

    /// <summary>A row with no reference is known by what it says, and by how many before it said the same.</summary>
    string MadeUpReference(Payment it)
    {
        var hash = Secrets.Hash($"{it.Date.Iso()} {new Money(it.Amount, it.Currency)} {it.Details} {it.From}")[..12];

        return $"{hash}-{alike[hash] = alike.GetValueOrDefault(hash) + 1}";
    }
}
