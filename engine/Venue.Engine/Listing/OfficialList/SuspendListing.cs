namespace Venue.Engine.Listing;

/// <summary>
/// The board suspends a listing by itself, or on the authority's word (Malta Stock Exchange Bye-laws 5.01.01, 5.01.02).
/// The authority's order can replace the board's own.
/// </summary>
[Stored("listing/suspend-listing")]
internal sealed record SuspendListing(Isin Isin, string Reason, string? AuthorityReference) : ICommand<ListingRegister>
{
    public Decision Decide(ListingRegister register, Context context)
    {
        var order = string.IsNullOrWhiteSpace(AuthorityReference) ? null : AuthorityReference;
        if (register.FindListed(Isin, out var security) is { } unknown) return unknown;
        if ((Text.Required(Reason, "reason") ?? Text.Optional(order, "authorityReference")) is { } refusal)
            return refusal;
        if (security.Suspension is { } earlier && (order is null || earlier.AuthorityReference is not null))
            return Refusal.Conflict("already-suspended", "This listing is already suspended.");

        return new ListingSuspended(Isin, register.NameOf(Isin), new(context.Today, Reason, order));
    }
}

[Stored("listing/restore-listing")]
internal sealed record RestoreListing(Isin Isin, string? AuthorityReference) : ICommand<ListingRegister>
{
    public Decision Decide(ListingRegister register, Context context)
    {
        if (register.FindListed(Isin, out var security) is { } unknown) return unknown;
        if (Text.Optional(AuthorityReference, "authorityReference") is { } refusal) return refusal;
        if (security.Suspension is not { } suspension)
            return Refusal.Conflict("not-suspended", "This listing is not suspended.");
        if (suspension.AuthorityReference is not null && string.IsNullOrWhiteSpace(AuthorityReference))
            return ListingRefusals.NeedsAuthority("5.01.03");

        return new ListingRestored(Isin, register.NameOf(Isin));
    }
}

[Stored("listing/listing-suspended")]
internal sealed record ListingSuspended(Isin Isin, string Name, ListingSuspension Suspension) : Event<ListingRegister>
{
    public override void Apply(ListingRegister register) =>
        register.Change(Isin, security => security with { Suspension = Suspension });
}

[Stored("listing/listing-restored")]
internal sealed record ListingRestored(Isin Isin, string Name) : Event<ListingRegister>
{
    public override void Apply(ListingRegister register) =>
        register.Change(Isin, security => security with { Suspension = null });
}
