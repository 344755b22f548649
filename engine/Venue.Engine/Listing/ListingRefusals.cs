namespace Venue.Engine.Listing;

internal static class ListingRefusals
{
    const long LargestIssue = 1_000_000_000_000_000;

    public static readonly Refusal UnknownApplication =
        Refusal.Unknown("unknown-application", "There is no such application.");

    public static readonly Refusal Closed = Refusal.Conflict("wrong-status", "The application is past that stage.");

    public static readonly Refusal AlreadyApplied =
        Refusal.Conflict("already-applied", "An application for this ISIN is under way.");

    public static readonly Refusal NotTransferable = new(
        "not-transferable", "They must be freely transferable.", Cite.ByeLaws("5.00.11"), "freelyTransferable");

    public static readonly Refusal NeedsSponsor =
        new("missing-field", "Only a government applies without a sponsor.", Cite.ByeLaws("5.00.05"), "sponsor");

    public static readonly Refusal NotSponsor =
        Refusal.Forbidden("not-sponsor", "Only the issuer or its sponsor acts for it.", Cite.ByeLaws("5.00.02.01"));

    public static readonly Refusal NoIssuer =
        Refusal.Conflict("no-issuer", "Market supervision must first record this security's issuer.");

    public static readonly Refusal NotAdmissible = Refusal.Conflict(
        "not-admissible", "Record the competent authority's confirmation first.", Cite.ByeLaws("5.02.02"));

    public static readonly Refusal Discontinued =
        Refusal.Conflict("listing-discontinued", "This listing has been discontinued.", Cite.ByeLaws("5.01.02"));

    public static Refusal NeedsAuthority(string article) => new(
        "authority-needed",
        "This needs the competent authority's leave. Give its reference.",
        Cite.ByeLaws(article),
        "authorityReference");

    public static Refusal Lacks(IEnumerable<ListingDocument> documents) => new(
        "documents-missing",
        $"The application also needs: {string.Join(", ", documents.Select(Words.Word))}.",
        Cite.ByeLaws("5.02.03"),
        "documents");

    public static Refusal NoTradingDay(string field) =>
        new("no-trading-day", "The market is closed on that day. Choose another.", Field: field);

    public static Refusal? CheckIssueSize(long quantity, string field = "quantity") => quantity is < 1 or > LargestIssue
        ? new Refusal("bad-quantity", $"The size of the issue must be from 1 to {LargestIssue:N0}.", Field: field)
        : null;

    public static Refusal? CheckComing(LocalDate date, string field, LocalDate today) => date <= today
        ? InThePast(field)
        : date > today.PlusYears(1) ? new Refusal("too-far", "Choose a day within a year.", Field: field) : null;

    public static Refusal UnknownInstrument(object name) =>
        Refusal.Unknown("unknown-instrument", $"No instrument {name} is listed. Check it against the instrument list.");

    public static Refusal AlreadyListed(Isin isin) =>
        Refusal.Conflict("already-listed", $"{isin} is already listed. Each ISIN has one book.");

    /// <param name="first">The first day on which it would be listed, or have a register.</param>
    public static Refusal? CheckNotMatured(LocalDate? maturity, LocalDate first) => maturity <= first
        ? new Refusal("matured", $"It has matured by then, on {maturity.Value.Iso()}.", Field: "maturity")
        : null;

    public static Refusal InThePast(string field) =>
        new("date-in-the-past", "That day has begun or passed. Choose a later one.", Field: field);

    public static Refusal? CheckReferencePrice(decimal? price) => price is { } value && !Price.TryFrom(value, out _)
        ? new Refusal(
            "bad-reference-price",
            $"The reference price must be above 0 and at most {Price.Highest:N0}, with at most eight decimals.",
            Field: "referencePrice")
        : null;
}
