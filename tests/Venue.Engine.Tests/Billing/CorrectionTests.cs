using Venue.Engine.Billing;
using static Venue.Engine.Tests.Billing.Books;

namespace Venue.Engine.Tests.Billing;

public sealed class CorrectionTests : IDisposable
{
    readonly Books books = new();

    public void Dispose() => books.Stream.AssertRebuilds();

    decimal Owed => books.Ledger.Open.Values.Sum(it => it.Outstanding)
        + books.Ledger.Payers.Values.SelectMany(it => it.Unbilled).Sum(it => it.Net);

    [Fact]
    public void A_credit_note_takes_back_the_chosen_line_or_fee_with_only_its_own_vat()
    {
        books.Send(new MakeCharge(new(Alfa, Fee.Application, Market.Securities, "A1", "Fee")));
        var (wrong, right) = (ByHand(500), ByHand(75));
        var invoice = books.Send(new RunInvoicing()).Only<InvoiceIssued>().Invoice;
        var command = new IssueCreditNote(invoice, null, "In error");

        books.Send(command with { Amount = 500 }).Refused("choose-lines");
        books.Send(command with { Lines = [3] }).Refused("bad-choice");
        books.Send(command with { Amount = 1, Fees = [wrong] }).Refused("bad-choice");
        books.Send(command).Refused("missing-field");

        var note = books.Send(command with { Fees = [wrong] }).Only<CreditNoteIssued>().Note;
        Assert.Equal((-500m, 0m, Fee.Other), (note.Net, note.Vat, Assert.Single(note.Lines).Fee));
        books.Send(command with { Fees = [wrong] }).Refused("beyond-invoice");

        Assert.Equal(-75m, books.Send(command with { Lines = [2] }).Only<CreditNoteIssued>().Note.Total);
        books.Send(command with { Fees = [right] }).Refused("beyond-invoice");
        Assert.Equal(1180m, Owed);
    }

    [Fact]
    public void A_quashed_fine_is_credited_at_once_with_the_interest_that_it_bore()
    {
        books.Bill(36_500);

        // Twelve days at 9% are invoiced on 1 February.
        Assert.Equal(108m, books.On("2027-02-01").Only<InvoiceIssued>().Invoice.Total);

        var notes = books.Send(new CancelCharges("F1")).All<CreditNoteIssued>();

        Assert.Equal([-36_500m, -108m], notes.Select(it => it.Note.Total));
        Assert.Empty(books.On("2027-08-01").All<ReminderSent>());
        Assert.Equal(0, Owed);
    }

    [Fact]
    public void A_fine_paid_late_and_then_quashed_comes_back_with_its_interest_and_only_once()
    {
        var invoice = books.Bill(36_500);
        books.On("2027-01-30");
        Assert.Equal(90m, books.Pay(36_500, invoice.Number).Only<FeeCharged>().Line.Net);

        books.Send(new IssueCreditNote(invoice, 500, "Reduced")).Accepted();
        books.Send(new CancelCharges("F1")).Accepted();

        Assert.Equal((36_500m, 0m), (books.Ledger.CreditOf("ALFMT", Currency.Eur), Owed));
    }

    [Theory]
    [InlineData("2027-01-20", 0)]
    [InlineData("2027-01-25", 45)] // five days at 9.00
    public void Interest_follows_the_day_of_payment_and_not_the_day_on_which_it_is_learnt(string paid, decimal interest)
    {
        var invoice = books.Bill(36_500);
        books.On("2027-02-02");

        books.Send(new RecordPayment(new("B", On(paid), 36_500, Currency.Eur, invoice.Number))).Accepted();

        Assert.Equal(interest, Owed);
    }

    [Fact]
    public void An_undone_match_reopens_every_invoice_that_the_payment_paid_and_no_other()
    {
        var (first, second) = (books.Bill(100), books.Bill(40));
        books.Pay(40, second.Number);
        books.Pay(130, from: "ALFMT");
        var third = books.Bill(50);

        books.Send(new UnmatchPayment("B4", "It was Bravo's")).Accepted();

        Assert.Equal(
            [(first.Number, 100m), (third.Number, 50m)],
            books.Ledger.Open.Values.Select(it => (it.Invoice.Number, it.Outstanding)));
        books.Send(new UnmatchPayment("B4", "Again")).Refused("unknown-payment");
        books.Send(new MatchPayment("B4", "BRVMT")).Accepted();
        Assert.Equal(130m, books.Ledger.CreditOf("BRVMT", Currency.Eur));
    }

    [Fact]
    public void A_refund_is_booked_once_and_can_be_reversed()
    {
        books.Pay(100, from: "ALFMT");
        var refund = new RefundCredit("ALFMT", Money.Eur(30), "OUT1");

        books.Send(refund).Accepted();
        books.Send(refund).Refused("refund-recorded");
        books.Send(new UnmatchPayment("B1", "Wrong")).Refused("payment-refunded");
        books.Send(new ReverseRefund("ALFMT", "OUT2", "Came back")).Refused("unknown-refund");
        books.Send(new ReverseRefund("ALFMT", "OUT1", "Came back")).Accepted();

        Assert.Equal(100m, books.Ledger.CreditOf("ALFMT", Currency.Eur));
        books.Send(new UnmatchPayment("B1", "Wrong")).Accepted();
        Assert.Empty(books.Ledger.Credits);
    }

    [Fact]
    public void A_stray_receipt_is_cleared_and_a_mistyped_one_frees_its_reference()
    {
        var payment = books.Pay(3.17m, "Interest").Only<PaymentReceived>().Payment;

        var cleared = books.Send(new SetPaymentAside("B1", Disposal.OtherIncome, "Interest")).Only<PaymentSetAside>();

        Assert.Equal(
            [(LedgerAccount.Unmatched, 3.17m), (LedgerAccount.OtherIncome, -3.17m)],
            cleared.Postings().Select(it => (it.Account, it.Amount.Amount)));
        books.Send(new RecordPayment(payment)).Refused("payment-recorded");

        books.Send(new UnmatchPayment("B1", "Mistyped")).Accepted();
        books.Send(new SetPaymentAside("B1", Disposal.Mistake, "Mistyped")).Accepted();
        books.Send(new RecordPayment(payment with { Amount = 3.71m })).Accepted();
    }

    [Fact]
    public void A_suspended_market_refunds_the_days_lost_and_a_terminated_one_the_rest_of_the_year()
    {
        books.On("2027-01-01");
        foreach (var member in new[] { Alfa, Bravo })
            books.Send(
                new MakeCharge(new(member, Fee.Membership, Market.Triparty, $"{member}", "Fee") { Yearly = true }));

        books.Send(new RunInvoicing());
        books.Send(new EndYearlyCharge("BRVMT"));
        books.On("2027-12-01");
        var outage = new RefundOutage(Market.Triparty, On("2027-03-01"), On("2027-03-10"), "Suspended");

        // 3,650 a year is 10 a day, with 18% VAT. Bravo had left.
        Assert.Equal(-118m, books.Send(outage).All<CreditNoteIssued>()[0].Note.Total);
        books.Send(outage with { From = On("2027-03-10"), To = null }).Refused("days-refunded");
        books.Send(outage with { To = On("2027-12-02") }).Refused("bad-date");

        var ended = books.Send(outage with { From = On("2027-12-01"), To = null }).Only<OutageRefunded>().Outage;

        Assert.Equal(-310m, Assert.Single(ended.Refunds).Line.Net);
        Assert.DoesNotContain(books.On("2028-01-02").All<FeeCharged>(), it => it.Line.Fee is Fee.Membership);

        var withdrawal = new WithdrawOutage(Market.Triparty, outage.From, "In error");
        Assert.Equal(100m, books.Send(withdrawal).Only<FeeReduced>().Line.Net);
        books.Send(withdrawal).Refused("unknown-outage");
    }

    FeeLine ByHand(decimal amount) => books
        .Send(new MakeCharge(
            new(Alfa, Fee.Other, Market.Securities, $"H{amount}", "Rack") { Amount = Money.Eur(amount) }))
        .Only<FeeCharged>().Line;
}
