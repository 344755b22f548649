namespace Venue.Engine.Listing;

internal enum ListingStatus
{
    Submitted,

    /// <summary>The competent authority has confirmed, and the exchange's five working days run.</summary>
    Admissible,
    Approved,
    Admitted,
    Rejected,
    Withdrawn,
}

/// <summary>Malta Stock Exchange Bye-laws 5.02.03.</summary>
internal enum ListingDocument
{
    ApplicationForm,
    ListingParticulars,
    BoardResolutions,
    MemorandumAndArticles,
}

/// <param name="ComplianceOfficer">Who answers the exchange (Bye-laws 5.03.02).</param>
internal sealed record Issuer(string Name, Lei? Lei, string ComplianceOfficer)
{
    /// <summary>An issuer with no LEI is billed for each security apart.</summary>
    public Charge Charge(Fee fee, Instrument instrument, string reference, string what) => new(
        Payer.Issuer(Lei?.Code ?? instrument.Isin.ToString(), Name),
        fee,
        Market.Securities,
        reference,
        $"{what} of {instrument.Name}")
    {
        Class = instrument.Class.Word(),
    };

    public Refusal? Check() =>
        Text.Required(Name, "issuer") ?? Text.Required(ComplianceOfficer, "complianceOfficer");
}

/// <summary>An application to admit a security, or more of one that is listed.</summary>
/// <param name="Sponsor">The member who lodges it. A government needs none.</param>
/// <param name="Quantity">Shares, or nominal.</param>
/// <param name="Reasons">Of a rejection, or the special conditions of an approval.</param>
internal sealed record ListingApplication(
    string Id,
    MemberId? Sponsor,
    Issuer Issuer,
    Admission Admission,
    bool IsFurtherIssue,
    long Quantity,
    IReadOnlyList<ListingDocument> Documents,
    Instant Submitted,
    ListingStatus Status = ListingStatus.Submitted,
    string? AuthorityReference = null,
    LocalDate? DecideBy = null,
    LocalDate? AdmissionDate = null,
    string? Reasons = null)
{
    public Isin Isin => Admission.Instrument.Isin;

    public bool IsLive => Status is ListingStatus.Submitted or ListingStatus.Admissible or ListingStatus.Approved;

    public Charge Charge(Fee fee, string what) => Issuer.Charge(fee, Admission.Instrument, Id, what) with
    {
        Value = Value is { } value ? new Money(Math.Min(value, Money.Largest), Admission.Instrument.Currency) : null,
    };

    /// <summary>Debt counts at its nominal. Shares have a value only if the application gives their price.</summary>
    decimal? Value => Admission.Instrument.Class.IsDebt() ? Quantity : Quantity * Admission.ReferencePrice;
}

internal abstract record ListingApplicationEvent(ListingApplication Application) : Event<ListingRegister>
{
    public override void Apply(ListingRegister register)
    {
        register.Applications.RemoveAll(each => each.Id == Application.Id);
        if (Application.IsLive) register.Applications.Add(Application);
        else register.Seeds.Remove(Application.Id);
    }
}
