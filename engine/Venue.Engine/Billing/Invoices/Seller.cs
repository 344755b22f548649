namespace Venue.Engine.Billing;

/// <summary>The exchange, as its invoices name it.</summary>
/// <param name="BankAccount">Where to pay.</param>
internal sealed record Seller(string Name, string? Address = null, string? VatNumber = null, string? BankAccount = null)
{
    public static Seller Unnamed { get; } = new("Venue");
}

[Stored("billing/set-seller")]
internal sealed record SetSeller(Seller Seller) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context) =>
        Text.Required(Seller.Name, "name")
        ?? Text.Optional(Seller.Address, "address")
        ?? Text.Optional(Seller.VatNumber, "vatNumber", Text.LongestCode)
        ?? Text.Optional(Seller.BankAccount, "bankAccount")
        ?? Decision.Of(new SellerSet(Seller));
}

[Stored("billing/seller-set")]
internal sealed record SellerSet(Seller Seller) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger) => ledger.Seller = Seller;
}
