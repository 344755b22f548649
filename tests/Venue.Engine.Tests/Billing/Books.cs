using Venue.Engine.Billing;
using Venue.Engine.Listing;
using Venue.Engine.Trading;

namespace Venue.Engine.Tests.Billing;

/// <summary>A ledger for tests, under the sample tariff, with two members, a share and a government bond.</summary>
sealed class Books
{
    public static readonly MemberId Alfa = new("ALFMT");
    public static readonly MemberId Bravo = new("BRVMT");
    public static readonly Isin Share = Isin.WithCheckDigit("ZZ000000001");
    public static readonly Isin Bond = Isin.WithCheckDigit("ZZ000000002");

    long count;

    public Books(bool chargesSamples = true)
    {
        if (chargesSamples) Send(new ChargeSamples());
        Send(new NoteMemberPayer(Alfa, "Alfa Securities", null));
        Send(new NoteMemberPayer(Bravo, "Bravo Capital", null));
        Send(new NoteBilledInstrument(Share, new("SHR", InstrumentClass.Equity, Currency.Eur)));
        Send(new NoteBilledInstrument(Bond, new("BND", InstrumentClass.GovernmentBond, Currency.Usd)));
    }

    public Stream<FeeLedger> Stream { get; } = new(At("10:00"));

    public FeeLedger Ledger => Stream.State;

    public Invoice[] Invoices => [.. All<InvoiceIssued>().Select(issued => issued.Invoice)];

    public IEnumerable<T> All<T>() => Stream.History.Select(each => each.Fact).OfType<T>();

    public Outcome Send(ICommand<FeeLedger> command) => Stream.Send(command);

    public Outcome On(string date) => Stream.AdvanceTo($"{date}T10:00");

    /// <summary>Alfa buys from Bravo.</summary>
    public Outcome Trade(long quantity, decimal price, Isin? isin = null, Capacity alfa = Capacity.Agent) => Send(
        new ChargeTrade(isin ?? Share, ++count, Price.From(price), quantity, new(Alfa, alfa), new(Bravo, default)));

    /// <summary>Invoices Alfa at once for an amount with no VAT.</summary>
    public Invoice Bill(decimal amount, Market market = Market.Securities)
    {
        var fine = new Charge(Alfa, Fee.Fine, market, $"F{++count}", "Fine") { Amount = Money.Eur(amount) };

        return Send(new MakeCharge(fine with { AtOnce = true })).Only<InvoiceIssued>().Invoice;
    }

    public Outcome Pay(decimal amount, string? details = null, string? from = null) => Send(
        new RecordPayment(new($"B{++count}", VenueTime.DateOf(Stream.Now), amount, Currency.Eur, details, from)));
}
