using Venue.Engine.Billing;
using Venue.Engine.Membership;

namespace Venue.Runtime.Billing;

/// <summary>What billing tells members, and what it asks of staff.</summary>
internal sealed class BillingLetters : Projection<FeeLedger>
{
    const string Receivables = "/receivables";

    protected override ValueTask On(IEvent fact, ViewChanges views) => fact switch
    {
        InvoiceIssued({ Member: { } member } it) => views.Tell(
            member,
            $"Invoice {it.Number}",
            $"{new Money(it.Total, it.Currency)} is due by {it.Due.Iso()}.",
            Page(it.Number)),

        CreditNoteIssued({ Member: { } member } it) => views.Tell(
            member,
            $"Credit note {it.Number}",
            $"You are credited {new Money(-it.Total, it.Currency)}.",
            Page(it.Number)),

        ReminderSent { Member: { } member } it => views.Tell(
            member,
            $"Reminder: {it.Number} is overdue",
            $"{it.Outstanding} was due by {it.Due.Iso()}, and bears interest.",
            Page(it.Number)),

        // Only members have an inbox.
        ReminderSent it =>
            views.OpenWork(it.Number, Role.Finance, $"Remind {it.Name} of {it.Outstanding}", Page(it.Number)),

        TerminationRightArose it => Warn(it, views),

        InvoicePaid paid => views.CloseWork(paid.Number),

        PaymentReceived(var it) => views.OpenWork(
            $"payment/{it.BankReference}",
            Role.Finance,
            $"Match a payment of {new Money(it.Amount, it.Currency)}",
            "/payments"),

        PaymentMatched matched => views.CloseWork($"payment/{matched.Payment.BankReference}"),

        _ => default,
    };

    static async ValueTask Warn(TerminationRightArose it, ViewChanges views)
    {
        if (it.Member is not { } member)
        {
            await views.OpenWork(it.Number, Role.Finance, $"Recover {it.Outstanding} from {it.Name}", Receivables);
            return;
        }

        await views.OpenWork(
            it.Number, Role.Membership, $"{member} may be terminated over {it.Number}", $"/members/{member}");
        await views.Tell(
            member,
            $"Final notice: {it.Number}",
            $"{it.Outstanding} is so long overdue that the exchange may end your access.",
            Page(it.Number));
    }

    static string Page(string number) => $"/invoices/{number}";
}
