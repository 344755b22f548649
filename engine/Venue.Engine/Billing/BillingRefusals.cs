namespace Venue.Engine.Billing;

internal static class BillingRefusals
{
    public static Refusal UnknownPayer(string id) =>
        Refusal.Unknown("unknown-payer", $"Nobody with the id {id} has an account.") with { Field = "payer" };

    public static Refusal UnknownPayment(string reference, string which) =>
        Refusal.Unknown("unknown-payment", $"There is no {which} payment {reference}.");

    /// <summary>The check on an amount that finance enters.</summary>
    public static Refusal? CheckAmount(decimal amount, Currency currency) =>
        Money.Check(amount)
        ?? (amount == currency.Round(amount)
            ? null
            : new Refusal("bad-amount", $"An amount in {currency} is a whole number.", Field: "amount"));

    public static Refusal UnknownInvoice(string number) =>
        Refusal.Unknown("unknown-invoice", $"There is no invoice {number}.");
}
