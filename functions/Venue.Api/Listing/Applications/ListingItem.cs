using Venue.Engine.Listing;

namespace Venue.Api.Listing;

/// <summary>An application to list a security, or more of one.</summary>
/// <param name="DecideBy">Five working days after the authority's confirmation.</param>
/// <param name="Reasons">Of a rejection, or the special conditions of an approval.</param>
internal sealed record ListingItem(
    string Id,
    ListingStatus Status,
    Isin Isin,
    string Symbol,
    string Name,
    InstrumentClass Class,
    Currency Currency,
    bool FurtherIssue,
    long Quantity,
    decimal? ReferencePrice,
    string Issuer,
    Lei? Lei,
    string ComplianceOfficer,
    MemberId? Sponsor,
    IReadOnlyList<ListingDocument> Documents,
    Instant Submitted,
    string? AuthorityReference,
    LocalDate? DecideBy,
    LocalDate? AdmissionDate,
    string? Reasons)
{
    public static ListingItem From(ListingApplication it)
    {
        var ((isin, symbol, name, kind, currency, _, _), price) = it.Admission;

        return new ListingItem(
            it.Id, it.Status, isin, symbol, name, kind, currency, it.IsFurtherIssue, it.Quantity, price,
            it.Issuer.Name, it.Issuer.Lei, it.Issuer.ComplianceOfficer, it.Sponsor, it.Documents, it.Submitted,
            it.AuthorityReference, it.DecideBy, it.AdmissionDate, it.Reasons);
    }
}
