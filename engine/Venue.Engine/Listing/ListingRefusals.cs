namespace Venue.Engine.Listing;

internal static class ListingRefusals
{
    public static Refusal UnknownInstrument(object name) =>
        Refusal.Unknown("unknown-instrument", $"No instrument {name} is listed. Check it against the instrument list.");

    public static Refusal AlreadyListed(Isin isin) =>
        Refusal.Conflict("already-listed", $"{isin} is already listed. Each ISIN has one book.");

    public static Refusal InThePast(string field) =>
        new("date-in-the-past", "That day has begun or passed. Choose a later one.", Field: field);

    public static Refusal? CheckReferencePrice(decimal? price) => price is { } value && !Price.TryFrom(value, out _)
        ? new Refusal(
            "bad-reference-price",
            $"The reference price must be above 0 and at most {Price.Highest:N0}, with at most eight decimals.",
            Field: "referencePrice")
        : null;
}
