using Venue.Api.Membership;
using Venue.Engine.Billing;

namespace Venue.Cli.Demo;

/// <summary>An early invoice run, which the demo's bank then pays: most in full, one in part, and some not.</summary>
internal sealed class SampleBilling : IDemoPart
{
    public Task SetUp(DemoVenue demo) => demo.Exchange.Require(
        FeeLedger.Stream,
        new SetSeller(new("Venue (demo)", "Valletta, Malta", BankAccount: "the demo's bank, which does not exist")));

    public async Task MakeHistory(DemoVenue demo, int daysLeft, LocalTime time)
    {
        if (time != new LocalTime(16, 0)) return;

        if (daysLeft == 5) await demo.Exchange.Require(FeeLedger.Stream, new RunInvoicing(), DemoVenue.Operator);
        if (daysLeft == 2) await Pay(demo);
    }

    static async Task Pay(DemoVenue demo)
    {
        var open = await demo.Exchange.Read(FeeLedger.Stream, ledger => ledger.Open.Values.ToList());
        var today = demo.Exchange.Today;
        Payment[] payments =
        [
            .. open.Skip(3).Select((each, index) => new Payment(
                $"DEMO{index + 1:000}",
                today,
                index == 0 ? Cents.Round(each.Outstanding / 2) : each.Outstanding,
                each.Invoice.Currency,
                each.Invoice.Number,
                each.Invoice.Name)),
            new("DEMO000", today, 120, Currency.Eur, "Fees", "Lima Holdings"),
        ];

        await Task.WhenAll(payments.Select(payment =>
            demo.Exchange.Send(FeeLedger.Stream, new RecordPayment(payment), DemoVenue.Operator)));
    }
}
