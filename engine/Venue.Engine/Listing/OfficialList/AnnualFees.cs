namespace Venue.Engine.Listing;

/// <summary>
/// The admission fee falls due each year for as long as a security is listed, suspended or not (Malta Stock Exchange
/// Bye-laws 5.04.01).
/// </summary>
internal static class AnnualFees
{
    public static IEnumerable<Due> DueFees(this ListingRegister register) => register.Securities.Values
        .Where(security => security.NextFee is not null)
        .Select(security => Due.On(security.NextFee!.Value, _ => new ListingYearBegan(
            register.Instruments[security.Isin],
            security.Issuer!,
            security.Sponsor,
            security.NextFee.Value,
            security.AnniversaryAfter(security.NextFee.Value))));

    public static LocalDate AnniversaryAfter(this ListedSecurity security, LocalDate day)
    {
        var thisYear = security.Admitted.PlusYears(day.Year - security.Admitted.Year);

        return thisYear > day ? thisYear : security.Admitted.PlusYears(day.Year - security.Admitted.Year + 1);
    }
}

[Stored("listing/listing-year-began")]
internal sealed record ListingYearBegan(
    Instrument Instrument,
    Issuer Issuer,
    MemberId? Sponsor,
    LocalDate From,
    LocalDate Next) : Event<ListingRegister>, ICharges
{
    public IEnumerable<Charge> Charges(StreamId source) =>
        [Issuer.Charge(Fee.ListingAnnual, Instrument, $"{Instrument.Isin}-Y{From.Year}", $"Listing in {From.Year}")];

    public override void Apply(ListingRegister register) =>
        register.Change(Instrument.Isin, security => security with { NextFee = Next });
}
