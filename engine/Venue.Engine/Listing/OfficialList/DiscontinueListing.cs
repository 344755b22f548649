namespace Venue.Engine.Listing;

/// <summary>A listing ends only with the authority's leave (Malta Stock Exchange Bye-laws 5.01.02, 5.01.04).</summary>
/// <param name="From">The first day without it. None means at once.</param>
[Stored("listing/discontinue-listing")]
internal sealed record DiscontinueListing(Isin Isin, string Reason, string? AuthorityReference, LocalDate? From)
    : ICommand<ListingRegister>
{
    public Decision Decide(ListingRegister register, Context context)
    {
        if (register.FindListed(Isin, out _) is { } unknown) return unknown;
        if (string.IsNullOrWhiteSpace(AuthorityReference)) return ListingRefusals.NeedsAuthority("5.01.04");
        if ((Text.Required(Reason, "reason") ?? Text.Optional(AuthorityReference, "authorityReference")) is { } refusal)
            return refusal;

        var planned = new Discontinuation(From ?? context.Today, Reason, AuthorityReference, InForce: false);
        if (planned.From == context.Today) return register.Discontinue(Isin, planned);
        if (ListingRefusals.CheckComing(planned.From, "from", context.Today) is { } badDate) return badDate;

        return new DiscontinuationAnnounced(Isin, register.NameOf(Isin), planned);
    }
}

internal static class Discontinuations
{
    public static IEnumerable<Due> DueDiscontinuations(this ListingRegister register) => register.Securities.Values
        .Where(security => security.Discontinuation is { InForce: false })
        .Select(security => Due.On(
            security.Discontinuation!.From, _ => register.Discontinue(security.Isin, security.Discontinuation)));

    /// <summary>An application for a further issue falls with the listing.</summary>
    public static Decision Discontinue(this ListingRegister register, Isin isin, Discontinuation end) => Decision.Of(
    [
        new ListingDiscontinued(isin, register.NameOf(isin), end with { InForce = true }),
        .. register.Applications
            .Where(each => each.Isin == isin)
            .Select(each => new ListingApplicationWithdrawn(each with { Status = ListingStatus.Withdrawn })),
    ]);
}

[Stored("listing/discontinuation-announced")]
internal sealed record DiscontinuationAnnounced(Isin Isin, string Name, Discontinuation Discontinuation)
    : Event<ListingRegister>
{
    public override void Apply(ListingRegister register) =>
        register.Change(Isin, security => security with { Discontinuation = Discontinuation });
}

[Stored("listing/listing-discontinued")]
internal sealed record ListingDiscontinued(Isin Isin, string Name, Discontinuation Discontinuation)
    : Event<ListingRegister>
{
    public override void Apply(ListingRegister register) => register.Change(
        Isin,
        security => security with
        {
            Discontinuation = Discontinuation,
            NextFee = null,
            Suspension = null,
            Designation = null,
        });
}
