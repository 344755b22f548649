using System.Globalization;
using System.Text;
using Venue.Api.Billing;
using Venue.Api.Files;
using Venue.Api.Tests.Files;

namespace Venue.Api.Tests.Billing;

public sealed class StatementTests
{
    const string Path = "/payments/statements";

    [Theory]
    [InlineData("statement-unsigned-amounts.csv", "120.00 EUR ALFMT")]
    [InlineData("statement-shared-reference.csv", "100.00 EUR ALFMT, 200.00 EUR BRVMT, 300.00 EUR CHAMT")]
    [InlineData("statement-named-currency.csv", "120.50 EUR BRVMT")]
    [InlineData("statement-two-amount-columns.csv", "110.00 EUR ALFMT")]
    [InlineData("statement.camt053.xml", "140.00 EUR ALFMT")]
    [InlineData("statement.mt940", "150.00 EUR BRVMT")]
    public async Task Only_money_in_is_recorded_and_only_once_and_not_by_a_preview(string name, string expected)
    {
        await using var venue = await Start();
        (await venue.Operator.Post("/billing/runs")).Succeeded();
        var (file, count) = (Sample.Text(name), expected.Split(',').Length);
        async Task<string> Recorded() =>
            string.Join(", ", (await venue.Operator.Get("/payments")).Each("amount currency payer"));

        Assert.Equal(
            $"{count} true", (await venue.Operator.Upload($"{Path}?preview=true", file)).Text("matched preview"));
        Assert.Equal("", await Recorded());
        Assert.Equal($"{count} 0", (await venue.Operator.Upload(Path, file)).Text("matched unmatched"));

        var again = (await venue.Operator.Upload(Path, file)).Json["rows"].Each("outcome");

        Assert.Equal(count, again.Count(outcome => outcome is "repeated"));
        Assert.Equal(expected, await Recorded());
    }

    [Fact]
    public async Task A_repeat_is_told_by_its_content_across_files_and_formats()
    {
        await using var venue = await Start();
        async Task<string[]> Load(string rows) =>
            (await venue.Operator.Upload(Path, $"date,amount,details,bank reference\n{rows}"))
                .Json["rows"].Each("outcome bankReference");

        Assert.Equal(["unmatched B", "unmatched B (2)"], await Load("2026-12-18,5,INV-7,B\n2026-12-18,5,INV-8,B"));
        Assert.Equal(
            ["unmatched B (3)", "repeated B (2)", "unmatched B (4)"],
            await Load("2026-12-18,5,INV-9,B\n2026-12-18,5,Fees INV-8,B\n2026-12-19,5,INV-7,B"));
        Assert.Equal(["repeated B"], await Load("2026-12-18,5,INV-7,"));
    }

    [Theory]
    [InlineData("date,amount,status\n2026-12-18,1,Pending\n2026-12-18,2,Completed\n2026-12-18,3,DECLINED", "2 EUR")]
    [InlineData("date,amount,details\n2026-12-18,9,Balance brought forward\n2026-12-18,2,Balance of INV-1", "2 EUR")]
    [InlineData(
        "date,amount,details,from\n2026-12-18,9,Closing balance 18.12.2026,Us\n2026-12-18,2,Balance,Alfa", "2 EUR")]
    [InlineData("date,amount\n2026-12-18,2\nPending transactions\n2026-12-18,3", "2 EUR")]
    [InlineData("date,amount,type\n2026-12-18,2,Transfer\n2026-12-18,-3,Card", "2 EUR")]
    [InlineData("date,amount,Af Bij\n2026-12-18,2,Bij\n2026-12-18,3,Af\n2026-12-18,-4,Bij", "2 EUR")]
    [InlineData("date,amount\n2026-12-18,2\n2026-12-18,3.00-", "2 EUR")]
    [InlineData("Date of booking;Amount in USD\n2026-12-18;2", "2 USD")]
    [InlineData("date,paid out,paid in\n2026-12-18,,£2\n2026-12-18,£3,", "2 GBP")]
    public void A_row_is_money_in_only_when_the_file_shows_it(string file, string expected) => Assert.Equal(
        [expected],
        Read(file).Where(
            row => row.Outcome is RowOutcome.Unmatched).Select(row => $"{row.Payment!.Amount} {row.Payment.Currency}"));

    [Theory]
    [InlineData("date,amount,Sens\n2026-12-18,2,Reçu\n2026-12-18,3,Payé", "column 'Sens': 'Reçu' may say whether")]
    [InlineData("date,amount,X\n2026-12-18,-2,D\n2026-12-18,3,D", "line 3, column 'X'")]
    [InlineData("date,amount,d/c\n2026-12-18,2,Q", "must be a word for money in or out")]
    [InlineData("date,amount,balance\n2026-12-17,2,10\n2026-12-18,3,7", "The balance shows money going out")]
    [InlineData("date,amount,status\n2026-12-18,2,Odd", "a status such as")]
    [InlineData("date,amount\n2026-12-18,$2", "which dollar")]
    [InlineData("date,amount (000)\n2026-12-18,2", "No header was found")]
    [InlineData(":20:A\n:60F:C261217EUR1,00\n:61:261218C150,00NTRFNONREF", "cut short")]
    public void What_is_unclear_is_refused(string file, string message) =>
        Assert.Contains(message, Assert.Throws<FileException>(() => Read(file)).Message);

    [Fact]
    public void An_invoice_number_is_found_in_any_column_across_a_line_break_and_in_each_part_of_a_batch()
    {
        string Part(int amount, string text) =>
            $"<TxDtls><Amt Ccy=\"EUR\">{amount}</Amt><RmtInf><Ustrd>{text}</Ustrd></RmtInf></TxDtls>";
        static string[] Named(string file) =>
        [
            .. Read(file).Where(row => row.Outcome is RowOutcome.Unmatched)
                .Select(row => $"{row.Payment!.Amount:0} {string.Join(' ', row.Payment.InvoicesNamed())}"),
        ];

        Assert.Equal(["2 INV-0000007"], Named("date,amount,details,Zweck\n2026-12-18,2,Transfer,inv 7"));
        Assert.Equal(
            ["150 INV-0000002"],
            Named(Sample.Text("statement.mt940").Replace("INV-0000002", "166?00SEPA?20Fees INV-00\n?2100002?32BRAVO")));
        Assert.Equal(
            ["100 INV-0000001", "40 INV-0000002"],
            Named(Sample.Text("statement.camt053.xml").Replace(
                "<TxDtls><RmtInf><Ustrd>INV-0000001</Ustrd></RmtInf></TxDtls>", Part(
                    100, "INV-1") + Part(40, "INV-2"))));
        Assert.Empty(Named(Sample.Text("statement.camt053.xml").Replace("BOOK", "PDNG")));
    }

    [Fact]
    public void Real_banks_statements_add_up_to_their_published_totals()
    {
        var files = File.ReadLines(Checkout.OutsideData("bank-statements/totals.csv")).Skip(1)
            .Select(line => line.Split(','))
            .GroupBy(cells => cells[0]);

        Assert.All(files, totals =>
        {
            using var file = File.OpenRead(Checkout.OutsideData($"bank-statements/{totals.Key}"));
            var rows = BankStatement.Read(file, null);
            decimal Stated(int column) =>
                totals.Sum(cells => decimal.Parse(cells[column], CultureInfo.InvariantCulture));
            decimal Sum(RowOutcome outcome) => rows.Where(row => row.Outcome == outcome).Sum(row => row.Payment!.Amount);

            Assert.Equal(
                (Stated(4), Stated(5), Stated(6)), (rows.Count, Sum(RowOutcome.Unmatched), Sum(RowOutcome.Outgoing)));
        });
    }

    [Theory]
    [InlineData("statement.mt940")]
    [InlineData("statement.camt053.xml")]
    [InlineData("statement-unsigned-amounts.csv")]
    public void A_mangled_statement_is_read_or_refused(string name) => Mangler.Check(
        2000,
        mangler => mangler.Mangle(Encoding.UTF8.GetBytes(Sample.Text(name))),
        bytes => BankStatement.Read(new MemoryStream(bytes), null));

    static List<BankRow> Read(string file) => BankStatement.Read(new MemoryStream(Encoding.UTF8.GetBytes(file)), null);
}
