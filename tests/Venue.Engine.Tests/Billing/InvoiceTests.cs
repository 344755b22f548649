using CsCheck;
using Venue.Engine.Billing;
using static Venue.Engine.Tests.Billing.Books;

namespace Venue.Engine.Tests.Billing;

public sealed class InvoiceTests
{
    readonly Books books = new();

    [Fact]
    public void The_monthly_run_numbers_without_gaps_adds_vat_where_due_and_bills_nothing_twice()
    {
        books.Trade(10_000, 2.48m);
        books.Trade(1_000_000, 101.20m, Bond);
        books.Send(new MakeCharge(new(Alfa, Fee.TraderApplication, Market.Securities, "U1", "Trader")));

        Assert.Empty(books.Stream.AdvanceTo("2026-12-31T23:59").All<InvoiceIssued>());
        books.On("2027-01-01");

        // Alfa's euro: 4.96 with no VAT, and 150 with 18%.
        Assert.Equal(
            [
                "INV-0000001 ALFMT EUR 181.96",
                "INV-0000002 ALFMT USD 50.60",
                "INV-0000003 BRVMT EUR 4.96",
                "INV-0000004 BRVMT USD 50.60",
            ],
            books.Invoices.Select(it => $"{it.Number} {it.Payer} {it.Currency} {it.Total}"));
        Assert.Empty(books.Send(new RunInvoicing()).All<InvoiceIssued>());
        books.Stream.AssertRebuilds();
    }

    [Fact]
    public void A_trade_cancelled_after_its_invoice_gives_a_credit_note()
    {
        books.Trade(10_000, 2.48m);
        books.Send(new RunInvoicing());
        var run = books.Send(new CancelCharges($"{Share}-T1"));

        Assert.Equal([-4.96m, -4.96m], run.All<CreditNoteIssued>().Select(issued => issued.Note.Total));
        Assert.Equal(2, run.All<InvoicePaid>().Length);
        Assert.Empty(books.Send(new RunInvoicing()).All<CreditNoteIssued>());
    }

    [Fact]
    public void A_credit_note_takes_back_vat_in_proportion_and_never_more_than_the_invoice()
    {
        books.Send(new MakeCharge(new(Alfa, Fee.Application, Market.Securities, "A1", "Fee") { AtOnce = true }));
        var invoice = books.Invoices[0];

        var note = books.Send(new IssueCreditNote(invoice, 590, "Half waived")).Only<CreditNoteIssued>().Note;

        Assert.Equal(("CN-0000001", -500m, -90m), (note.Number, note.Net, note.Vat));
        Assert.Equal(590m, books.Ledger.Open[invoice.Number].Outstanding);
        books.Send(new IssueCreditNote(invoice, 590.01m, "The rest")).Refused("beyond-invoice");
    }

    [Fact]
    public void A_part_payment_leaves_the_rest_and_an_overpayment_pays_the_next_invoice()
    {
        books.Bill(100);
        books.Bill(300);

        books.Pay(120, "for inv 2, thanks");
        Assert.Equal([100m, 180m], books.Ledger.Open.Values.Select(open => open.Outstanding));

        Assert.Equal(2, books.Pay(330, from: "alfa securities").All<InvoicePaid>().Length);
        Assert.Equal(30m, books.Ledger.Open[books.Bill(80).Number].Outstanding);
        books.Send(new RefundCredit("ALFMT", Money.Eur(1), "R1")).Refused("beyond-credit");
    }

    [Fact]
    public void A_payment_that_matches_nothing_waits_and_none_is_recorded_twice()
    {
        books.Bill(100);
        var payment = books.Pay(100, "no number", "Someone").Only<PaymentReceived>().Payment;

        books.Send(new RecordPayment(payment)).Refused("payment-recorded");
        books.Send(new RecordPayment(payment with { BankReference = "X", Date = On("2026-12-22") }))
            .Refused("bad-date");
        books.Send(new MatchPayment(payment.BankReference, "NOONE")).Refused("unknown-payer");
        books.Send(new MatchPayment(payment.BankReference, "ALFMT")).Only<InvoicePaid>();
    }

    [Fact]
    public void Interest_runs_at_five_over_the_base_rate_from_the_thirty_first_day()
    {
        books.Send(new SetBaseRate(On("2026-12-01"), 3.75m));
        books.Send(new SetBaseRate(On("2027-01-26"), 5));
        var (first, second) = (books.Bill(36_500), books.Bill(36_500));

        books.On("2027-01-20");
        Assert.Empty(books.Pay(36_500, first.Number).All<FeeCharged>());

        // Each percent is 1.00 a day: five days at 8.75%, then five at 10%.
        books.On("2027-01-30");
        Assert.Equal(93.75m, books.Pay(18_250, second.Number).Only<FeeCharged>().Line.Net);

        // Half is left for two more days, and the run invoices both amounts.
        Assert.Equal(103.75m, books.On("2027-02-01").Only<InvoiceIssued>().Invoice.Total);
    }

    [Fact]
    public void Reminders_go_out_and_the_right_to_terminate_arises_after_120_days_overdue()
    {
        var invoice = books.Bill(100);
        bool IsIts(string number) => number == invoice.Number;

        // It is due on 20 January, and 20 May is 120 days later.
        Assert.Empty(books.On("2027-01-20").All<ReminderSent>());
        Assert.Single(books.On("2027-01-21").All<ReminderSent>());
        Assert.Empty(books.On("2027-05-20").All<TerminationRightArose>());
        Assert.Equal(4, books.All<ReminderSent>().Count(reminder => IsIts(reminder.Number)));
        Assert.True(IsIts(books.On("2027-05-21").Only<TerminationRightArose>().Number));
    }

    [Fact]
    public void A_market_with_other_terms_gets_its_own_invoice()
    {
        books.Send(new SetLateTerms(Market.Repo, new(14, 2, 60)));
        books.Trade(10_000, 1);
        books.Send(new MakeCharge(new(Alfa, Fee.Trading, Market.Repo, "R1", "Repo") { Value = Money.Eur(1) }));
        books.Send(new RunInvoicing());

        Assert.Equal(
            [On("2027-01-20"), On("2027-01-04")], books.Invoices.Where(it => it.Member == Alfa).Select(it => it.Due));
    }

    [Fact]
    public void The_ledger_balances_and_agrees_with_the_open_invoices_whatever_happens() =>
        Gen.Select(Gen.Int[0, 13], Gen.Int[1, 40_000]).Array[60].Sample(
            steps =>
            {
                var random = new Books();
                foreach (var (kind, size) in steps) Step(random, kind, size);

                var postings = random.All<IPosts>().Select(fact => fact.Postings().ToList()).ToList();
                decimal Balance(LedgerAccount account) =>
                    postings.SelectMany(each => each).Where(it => it.Account == account).Sum(it => it.Amount.Amount);

                Assert.All(postings, entry => Assert.Equal(0, entry.Sum(posting => posting.Amount.Amount)));
                Assert.Equal(random.Ledger.Open.Values.Sum(it => it.Outstanding), Balance(LedgerAccount.Receivables));
                Assert.Equal(random.Ledger.Credits.Sum(it => it.Amount.Amount), -Balance(LedgerAccount.PayersCredit));
                Assert.Equal(
                    random.Ledger.Payments.Values.Where(it => it.IsUnmatched).Sum(it => it.Payment.Amount),
                    -Balance(LedgerAccount.Unmatched));
                Assert.All(random.Ledger.Open.Values, open =>
                {
                    Assert.True(open.Outstanding > 0);
                    Assert.Equal(0, random.Ledger.CreditOf(open.Invoice.Payer, open.Invoice.Currency));
                });
                Assert.Equal(
                    random.Invoices.Select((_, index) => $"INV-{index + 1:0000000}"),
                    random.Invoices.Select(invoice => invoice.Number));
                random.Stream.AssertRebuilds();
            },
            iter: 40);

    static Outcome Step(Books it, int kind, int size) => kind switch
    {
        0 => it.Trade(size * 10, 1.37m),
        1 => it.Send(new CancelCharges($"{Share}-T{size % 10}")),
        2 => it.Send(new MakeCharge(new(Alfa, Fee.Mistrade, Market.Securities, $"M{size}", "Fee"))),
        3 => it.Pay(size / 100m, $"INV-{size % 5}", size % 2 == 0 ? "ALFMT" : null),
        4 when it.Invoices is [.., var last] => it.Send(new IssueCreditNote(last, size / 1000 + 0.33m, "Goodwill")),
        5 => it.Send(new RunInvoicing()),
        6 => it.Send(new UnmatchPayment($"B{size % 20}", "Wrong")),
        7 => it.Send(new SetPaymentAside($"B{size % 20}", (Disposal)(size % 3), "Stray")),
        8 => it.Send(new RefundCredit("ALFMT", Money.Eur(size % 50 + 1), $"R{size % 3}")),
        9 => it.Send(new ReverseRefund("ALFMT", $"R{size % 3}", "Came back")),
        10 => it.Send(new MatchPayment($"B{size % 20}", "BRVMT")),
        _ => it.Stream.AdvanceTo(it.Stream.Now + Duration.FromDays(size % 25)),
    };
}
