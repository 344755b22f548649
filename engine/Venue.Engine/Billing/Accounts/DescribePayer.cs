namespace Venue.Engine.Billing;

/// <summary>A customer, as its invoices name it (Directive 2006/112/EC, Article 226(4) and (5)).</summary>
/// <param name="VatTreatment">None to go by its VAT number and the exchange's.</param>
internal sealed record PayerDetails(
    string Name,
    string? Address = null,
    string? VatNumber = null,
    Lei? Lei = null,
    VatTreatment? VatTreatment = null);

/// <summary>Finance completes or corrects a payer's details, for invoices still to be issued.</summary>
[Stored("billing/describe-payer")]
internal sealed record DescribePayer(string Id, PayerDetails Details) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context)
    {
        if (!ledger.Payers.TryGetValue(Id, out var account)) return BillingRefusals.UnknownPayer(Id);

        var firm = new PayerAccount { Details = Details, Member = account.Member, IsIssuer = account.IsIssuer };

        return Text.Required(Details.Name, "name")
            ?? Text.Optional(Details.Address, "address")
            ?? Text.Optional(Details.VatNumber, "vatNumber", Text.LongestCode)
            ?? (Details is { VatTreatment: VatTreatment.ReverseCharge, VatNumber: null }
                ? new Refusal("missing-field", "A reverse charge needs the payer's 'vatNumber'.", Field: "vatNumber")
                : Decision.Of([new PayerDescribed(Id, Details), .. Joining.Of(ledger, Id, firm)]));
    }
}

[Stored("billing/payer-described")]
internal sealed record PayerDescribed(string Id, PayerDetails Details) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger) => ledger.AccountOf(new Payer(Id)).Details = Details;
}

[Stored("billing/note-member")]
internal sealed record NoteMemberPayer(
    MemberId Member,
    string Name,
    string? Address,
    Lei? Lei = null,
    bool IsIssuer = false) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context)
    {
        var firm = new PayerAccount { Details = new(Name, Address, Lei: Lei), Member = Member, IsIssuer = IsIssuer };

        return Decision.Of(
            [new MemberPayerNoted(Member, Name, Address, Lei, IsIssuer), .. Joining.Of(ledger, Member.Code, firm)]);
    }
}

[Stored("billing/member-noted")]
internal sealed record MemberPayerNoted(
    MemberId Member,
    string Name,
    string? Address,
    Lei? Lei = null,
    bool IsIssuer = false) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger)
    {
        var account = ledger.AccountOf(Member);

        (account.Member, account.IsIssuer) = (Member, IsIssuer);
        account.Details = account.Details with { Name = Name, Address = Address, Lei = Lei };
    }
}
