namespace Venue.Engine.Billing;

internal static class BillingRefusals
{
    public static Refusal UnknownPayer(string id) =>
        Refusal.Unknown("unknown-payer", $"Nobody with the id {id} has an account.") with { Field = "payer" };

    public static Refusal UnknownInvoice(string number) =>
        Refusal.Unknown("unknown-invoice", $"There is no invoice {number}.");
}
