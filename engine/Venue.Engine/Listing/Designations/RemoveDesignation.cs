namespace Venue.Engine.Listing;

/// <summary>
/// The exchange may remove the status once a report fails, or is 45 days late (Malta Stock Exchange Bye-laws 5.02.12,
/// 5.02.13.04).
/// </summary>
[Stored("listing/remove-designation")]
internal sealed record RemoveDesignation(Isin Isin, string Reason) : ICommand<ListingRegister>
{
    public Decision Decide(ListingRegister register, Context context)
    {
        if (register.FindListed(Isin, out var security) is { } unknown) return unknown;
        if (Text.Required(Reason, "reason") is { } refusal) return refusal;
        if (security.Designation is not { } designation)
            return Refusal.Conflict("no-designation", "This security is neither a REIT nor a green bond.");
        if (designation.Eligible && context.Today <= designation.GraceEnds)
            return Refusal.Conflict(
                "still-eligible",
                $"Its last report passed, and it has until {designation.GraceEnds.Iso()} for the next.",
                Cite.ByeLaws(designation.Kind is DesignationKind.Reit ? "5.02.12" : "5.02.13.04"));

        var lastProved = designation.Eligible ? designation.PeriodEnd : designation.PeriodEnd.PlusYears(-1);
        return new DesignationRemoved(Isin, register.NameOf(Isin), designation.Kind, Reason, lastProved);
    }
}

/// <param name="EffectiveFrom">The end of the previous accounting period.</param>
[Stored("listing/designation-removed")]
internal sealed record DesignationRemoved(
    Isin Isin,
    string Name,
    DesignationKind Kind,
    string Reason,
    LocalDate EffectiveFrom) : Event<ListingRegister>
{
    public override void Apply(ListingRegister register) =>
        register.Change(Isin, security => security with { Designation = null });
}
