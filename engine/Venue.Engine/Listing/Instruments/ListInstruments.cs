namespace Venue.Engine.Listing;

/// <summary>
/// Admits instruments to trading, which opens their books. Each stands alone: one that is refused is reported, and the
/// others are listed.
/// </summary>
/// <param name="Seed">What their books draw random ends from.</param>
[Stored("listing/list-instruments")]
internal sealed record ListInstruments(IReadOnlyList<Admission> Admissions, string Seed) : ICommand<ListingRegister>
{
    public Decision Decide(ListingRegister register, Context context)
    {
        var seen = new HashSet<Isin>();

        return Decision.Of(Admissions.Select<Admission, IEvent>((admission, index) =>
        {
            var instrument = admission.Instrument;
            var refusal = admission.Check();
            if (refusal is null && (register.Instruments.ContainsKey(instrument.Isin) || !seen.Add(instrument.Isin)))
                refusal = ListingRefusals.AlreadyListed(instrument.Isin);

            return refusal is null
                ? new InstrumentListed(
                    instrument, admission.ReferencePrice, register.TimetableOf(instrument.Class), Seed)
                : new ListingRefused(index, refusal);
        }));
    }
}

/// <param name="ReferencePrice">Without one, the instrument takes its first price from an auction.</param>
internal sealed record Admission(Instrument Instrument, decimal? ReferencePrice)
{
    public Refusal? Check() => Instrument.Check() ?? ListingRefusals.CheckReferencePrice(ReferencePrice);
}

[Stored("listing/instrument-listed")]
internal sealed record InstrumentListed(
    Instrument Instrument,
    decimal? ReferencePrice,
    Timetable Timetable,
    string Seed)
    : Event<ListingRegister>
{
    public override void Apply(ListingRegister register) => register.Instruments[Instrument.Isin] = Instrument;
}

/// <param name="Index">Which of the command's admissions.</param>
[Stored("listing/listing-refused")]
internal sealed record ListingRefused(int Index, Refusal Refusal) : Event<ListingRegister>
{
    public override void Apply(ListingRegister register) { }
}
