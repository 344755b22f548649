namespace Venue.Engine.Billing;

/// <summary>A reminder on the first day overdue and every 30 days, until the right to terminate arises.</summary>
internal static class Reminders
{
    const int DaysApart = 30;

    public static IEnumerable<IEvent> Due(FeeLedger ledger, LocalDate today)
    {
        foreach (var (invoice, outstanding, _) in ledger.Open.Values)
        {
            var late = Period.DaysBetween(invoice.Due, today);
            var member = ledger.Payers[ledger.FirmOf(invoice.Payer)].Member;
            var owed = new Money(outstanding, invoice.Currency);

            if (late == invoice.Terms.DaysToTermination + 1)
                yield return new TerminationRightArose(invoice.Number, invoice.Name, member, owed);
            else if (late > 0 && late <= invoice.Terms.DaysToTermination && (late - 1) % DaysApart == 0)
                yield return new ReminderSent(invoice.Number, invoice.Name, member, owed, invoice.Due);
        }
    }
}

[Stored("billing/reminder-sent")]
internal sealed record ReminderSent(string Number, string Name, MemberId? Member, Money Outstanding, LocalDate Due)
    : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger) { }
}

/// <summary>Using the right is staff's decision (MTS ACM Market Rules, Annex F).</summary>
[Stored("billing/termination-right-arose")]
internal sealed record TerminationRightArose(string Number, string Name, MemberId? Member, Money Outstanding)
    : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger) { }
}
