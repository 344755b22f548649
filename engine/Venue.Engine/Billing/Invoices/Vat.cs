namespace Venue.Engine.Billing;

/// <summary>Where a service to a customer is taxed (Directive 2006/112/EC, Article 44).</summary>
internal enum VatTreatment
{
    /// <summary>In the exchange's own state, at the tariff's rate.</summary>
    Domestic,

    /// <summary>In another member state, where the customer accounts for it (Article 196).</summary>
    ReverseCharge,
    OutsideEu,
}

/// <summary>What an invoice says of VAT that it does not charge (Article 226(11) and (11a)).</summary>
internal static class Vat
{
    const string Directive = "Directive 2006/112/EC";

    /// <summary>The prefixes of the member states' VAT numbers (Article 215).</summary>
    static readonly string[] States =
        "AT BE BG CY CZ DE DK EE EL ES FI FR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK".Split(' ');

    public static VatTreatment TreatmentOf(PayerDetails customer, Seller seller) => customer.VatTreatment
        ?? (StateOf(customer.VatNumber) is { } theirs && StateOf(seller.VatNumber) is { } ours && theirs != ours
            ? VatTreatment.ReverseCharge
            : VatTreatment.Domestic);

    /// <summary>None if VAT is charged.</summary>
    /// <param name="stated">The tariff's own reason for a rate of zero.</param>
    public static string? Reason(FeeTotal fees, VatTreatment treatment, string? stated) => (fees, treatment) switch
    {
        ({ VatRate: 0 }, _) when stated is not null => stated,
        ({ VatRate: 0, Fee: Fee.Fine or Fee.LateInterest }, _) =>
            $"Outside the scope of VAT: not payment for a supply ({Directive}, Article 2)",
        (_, VatTreatment.OutsideEu) =>
            $"Outside the scope of EU VAT: supplied outside the Union ({Directive}, Article 44)",
        ({ VatRate: 0 }, _) => $"Exempt financial service ({Directive}, Article 135(1))",
        (_, VatTreatment.ReverseCharge) => $"Reverse charge ({Directive}, Article 196)",
        _ => null,
    };

    static string? StateOf(string? number) =>
        Array.Find(States, state => number?.TrimStart().StartsWith(state, StringComparison.OrdinalIgnoreCase) is true);
}
