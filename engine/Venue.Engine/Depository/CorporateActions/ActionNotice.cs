using Venue.Engine.Listing;

namespace Venue.Engine.Depository;

/// <summary>An issuer's notice of a corporate action. Each kind uses only some of it.</summary>
/// <param name="RecordDate">For a tender, the last day for accepting it.</param>
/// <param name="Amount">Cash for each share, or for debt the price in percent of nominal.</param>
/// <param name="New">So many new shares for each <paramref name="Old"/> held.</param>
/// <param name="Price">For rights, of a new share. Otherwise that at which fractions are paid, if they are.</param>
/// <param name="Interim">For rights and an optional dividend: the ISIN of the interim security.</param>
/// <param name="Deadline">The last day for elections.</param>
/// <param name="PaymentDate">Only a dividend can be paid later than the next business day.</param>
/// <param name="NewIsin">For a change of ISIN.</param>
/// <param name="Offeror">For a tender: the account that gets the shares. Without one, they are cancelled.</param>
internal sealed record ActionNotice(
    ActionKind Kind,
    Isin Isin,
    LocalDate RecordDate,
    decimal? Amount = null,
    long? New = null,
    long? Old = null,
    decimal? Price = null,
    decimal TaxRate = 0,
    LocalDate? PaymentDate = null,
    Isin? Interim = null,
    LocalDate? Deadline = null,
    Isin? NewIsin = null,
    AccountId? Offeror = null)
{
    internal bool HasElection => Kind is ActionKind.Rights or ActionKind.OptionalDividend;

    /// <summary>The first two would end the listing.</summary>
    internal bool IsForStaff => Kind is ActionKind.Redemption or ActionKind.IsinChange || Offeror is not null;

    /// <summary>The security that it brings into being: an interim one, or the same under a new ISIN.</summary>
    public Issue? NewIssue(Issue issue) => this switch
    {
        { HasElection: true, Interim: { } isin } =>
            new(isin, $"{issue.Name}, interim", InstrumentClass.Other, issue.Currency),
        { Kind: ActionKind.IsinChange, NewIsin: { } isin } => issue with { Isin = isin },
        _ => null,
    };
}
