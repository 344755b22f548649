using Venue.Engine.Billing;
using static Venue.Engine.Tests.Billing.Books;

namespace Venue.Engine.Tests.Billing;

public sealed class PayerTests : IDisposable
{
    static readonly Lei Kilo = Lei.WithCheckDigits("ZZ00000000000KILO1");

    readonly Books books = new();
    int count;

    public void Dispose() => books.Stream.AssertRebuilds();

    [Fact]
    public void An_applicants_overpayment_pays_its_first_invoice_as_a_member()
    {
        Charge(new Payer("applicant-1", "Kilo Ltd", Kilo, "1 Triq il-Kbira"), Fee.Application, atOnce: true);
        books.Pay(1200, from: "KILO LTD.");

        books.Send(new NoteMemberPayer(new("KILMT"), "Kilo Limited", null, Kilo));
        var invoice = Charge(new MemberId("KILMT"), Fee.Mistrade, atOnce: true).Only<InvoiceIssued>().Invoice;

        Assert.Equal(118m - 20m, books.Ledger.Open[invoice.Number].Outstanding);
        Assert.Equal("1 Triq il-Kbira", invoice.Address);
    }

    [Fact]
    public void An_issuer_gets_one_invoice_for_all_its_securities_and_a_payment_by_name_pays_it()
    {
        books.Send(new NoteMemberPayer(new("KILO1"), "Kilo plc", null, IsIssuer: true));
        var fees = new[] { $"{Share}", $"{Bond}", Kilo.Code }
            .Select(id => Charge(Payer.Issuer(id, "Kilo p.l.c."), Fee.CorporateAction).Only<FeeCharged>().Line)
            .ToList();

        var invoice = books.Send(new RunInvoicing()).Only<InvoiceIssued>().Invoice;

        Assert.Equal(("KILO1", 3 * 295m), (invoice.Payer, invoice.Total));
        Assert.All(fees, fee => Assert.True(invoice.Bills(fee)));
        books.Pay(885, from: "Kilo plc").Only<InvoicePaid>();
    }

    [Fact]
    public void An_applicant_is_not_taken_for_the_firm_that_it_names_nor_one_lei_for_another()
    {
        Charge(Payer.Issuer(Kilo.Code, "Kilo"), Fee.CorporateAction);

        Assert.Empty(Charge(new Payer("applicant-1", "Kilo", Kilo), Fee.Application).All<AccountJoined>());
        Assert.Empty(
            Charge(Payer.Issuer(Lei.WithCheckDigits("ZZ00000000000KILO2").Code, "Kilo"), Fee.CorporateAction)
                .All<AccountJoined>());
        Assert.Empty(books.Send(new NoteMemberPayer(new("ALFA2"), "Alfa Securities", null)).All<AccountJoined>());
    }

    [Fact]
    public void Finance_joins_and_separates_accounts()
    {
        var issuer = Payer.Issuer($"{Share}", "Alfa Group");
        Charge(issuer, Fee.CorporateAction, atOnce: true);
        books.Pay(100, from: "ALFMT");

        books.Send(new JoinAccount("ALFMT", issuer.Id)).Refused("member-account");
        books.Send(new SeparateAccount(issuer.Id)).Refused("not-joined");
        Assert.Equal(100m, books.Send(new JoinAccount(issuer.Id, "ALFMT")).Only<CreditApplied>().Amount.Amount);
        books.Send(new JoinAccount(issuer.Id, "BRVMT")).Refused("already-joined");

        books.Send(new SeparateAccount(issuer.Id)).Accepted();
        Assert.Equal(issuer.Id, Charge(issuer, Fee.Transfer, atOnce: true).Only<InvoiceIssued>().Invoice.Payer);
    }

    [Theory]
    [InlineData("MT11111111", null, 180, null)]
    [InlineData("DE111111111", null, 0, "Reverse charge")]
    [InlineData(null, "outside-eu", 0, "Outside the scope of EU VAT")]
    public void An_invoice_gives_the_period_the_customer_and_why_it_bears_no_vat(
        string? number, string? treatment, decimal vat, string? reason)
    {
        books.Send(new SetSeller(new("Exchange", "Valletta", "MT00000000")));
        books.Send(new DescribePayer(
            "ALFMT", new("Alfa", "Somewhere", number, VatTreatment: treatment is null ? null : VatTreatment.OutsideEu)));
        books.Trade(10_000, 2.48m);
        books.On("2026-12-23");
        books.Trade(10_000, 2.48m);

        var invoice = Charge(Alfa, Fee.Application, atOnce: true).Only<InvoiceIssued>().Invoice;
        var (application, trading) = (invoice.Lines[0], invoice.Lines[1]);

        Assert.Equal((number, "Somewhere", vat), (invoice.VatNumber, invoice.Address, invoice.Vat));
        Assert.Equal(reason, application.VatReason?[..reason!.Length]);
        Assert.Equal((On("2026-12-21"), On("2026-12-23")), (trading.From, trading.To));
        Assert.NotNull(trading.VatReason);
    }

    [Fact]
    public void Yen_are_whole()
    {
        var yen = new Currency("JPY");
        var charge = new Charge(Alfa, Fee.Trading, Market.Securities, "T", "Trade") { Value = new(33_650, yen) };

        // 2 bp are 6.73.
        Assert.Equal(7m, books.Send(new MakeCharge(charge with { AtOnce = true })).Only<InvoiceIssued>().Invoice.Total);
        books.Send(new RecordPayment(new("Y", On("2026-12-21"), 6.73m, yen))).Refused("bad-amount");
    }

    Outcome Charge(Payer payer, Fee fee, bool atOnce = false) =>
        books.Send(new MakeCharge(new(payer, fee, Market.Securities, $"R{++count}", "Fee") { AtOnce = atOnce }));
}
