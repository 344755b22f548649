namespace Venue.Engine.Listing;

/// <summary>A new listing's market has not yet settled (Malta Stock Exchange Bye-laws 3.11.02).</summary>
[Stored("listing/withhold-principal-bids")]
internal sealed record WithholdPrincipalBids(Isin Isin, LocalDate Through) : ICommand<ListingRegister>
{
    public Decision Decide(ListingRegister register, Context context)
    {
        if (register.FindListed(Isin, out var security) is { } unknown) return unknown;
        if (Through < context.Today) return ListingRefusals.InThePast("through");
        if (!(security.NoPrincipalBidsThrough >= register.Calendar.Plus(context.Today, -1)))
            return Refusal.Conflict(
                "not-newly-listed",
                "Members already bid for themselves in this security, so there is no bar to extend.",
                Cite.ByeLaws("3.11.02"));

        return new PrincipalBidsWithheld(Isin, register.NameOf(Isin), Through);
    }
}

[Stored("listing/principal-bids-withheld")]
internal sealed record PrincipalBidsWithheld(Isin Isin, string Name, LocalDate Through) : Event<ListingRegister>
{
    public override void Apply(ListingRegister register) =>
        register.Change(Isin, security => security with { NoPrincipalBidsThrough = Through });
}
