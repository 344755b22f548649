namespace Venue.Engine.Billing;

/// <summary>What happens at midnight: reminders each day, the run each month, and yearly fees each January.</summary>
internal static class BillingDay
{
    public static Due Start(FeeLedger ledger, LocalDate day) => Due.On(day, _ => new BillingDayStarted(day))
        .With("reminders", () => Reminders.Due(ledger, day))
        .With("monthly run", () => day.Day == 1 ? MonthlyRun(ledger, day) : []);

    static IEnumerable<IEvent> MonthlyRun(FeeLedger ledger, LocalDate day)
    {
        var pricing = new Pricing(ledger, day);
        var overdue = ledger.Open.Values.Where(open => open.Invoice.Due < day).Select(open => open.Invoice).ToList();

        foreach (var charge in day.Month == 1 ? ledger.Yearly : [])
        {
            if (!ledger.Outages.Exists(outage => outage.Market == charge.Market && outage.To is null))
                pricing.Add(MakeCharge.ForYear(charge, day));
        }

        return
        [
            .. overdue.Select(invoice => new ReckoningOrdered(invoice.Number, day)),
            .. pricing.Events,
            new InvoicingOrdered(),
            new InvoicingOrdered([.. overdue.Select(invoice => invoice.Payer).Distinct()]),
        ];
    }
}

/// <summary>It forgets what can no longer be cancelled or repeated, and a new month starts its tiers again.</summary>
[Stored("billing/day-started")]
internal sealed record BillingDayStarted(LocalDate Date) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger)
    {
        var isNewMonth = ledger.Day is not null && Date.Day == 1;
        ledger.Day = Date;
        ledger.PricesChanged = ledger.Unpriced.Count > 0 && ledger.Tariff.Exists(item => item.From == Date);

        bool Stays(FeeLine line) => line.CancellableUntil >= Date;
        foreach (var (reference, lines) in ledger.Recent)
        {
            if (!lines.Any(Stays)) ledger.Recent.Remove(reference);
            else if (!lines.All(Stays)) ledger.Recent[reference] = lines.Where(Stays).ToArray();
        }

        foreach (var (reference, booked) in ledger.Payments)
        {
            if (booked.Payment.Date < Payment.Earliest(Date) && !booked.IsUnmatched) ledger.Payments.Remove(reference);
        }

        foreach (var (number, paid) in ledger.Paid)
        {
            if (paid.PaidOn < Date.PlusYears(-2)) ledger.Paid.Remove(number);
        }

        ledger.Refunds.RemoveAll(refund => refund.Date < Payment.Earliest(Date));

        if (!isNewMonth) return;

        foreach (var account in ledger.Payers.Values) account.Volumes.Clear();
    }
}
