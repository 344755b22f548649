using Venue.Engine.Trading;

namespace Venue.Runtime.Trading;

/// <summary>A day whose price list is final.</summary>
/// <param name="Revision">One when first published, and one more for each correction.</param>
internal sealed record FinalPriceList(LocalDate Date, int Revision, Instant Published)
{
    /// <summary>By date.</summary>
    public static Partition<FinalPriceList> All => new("price-lists");
}

internal sealed class FinalPriceLists : Projection<MarketDays>
{
    protected override ValueTask On(IEvent fact, ViewChanges views) => fact is MarketDayEnded { Date: var date }
        ? views.Upsert(
            FinalPriceList.All, ViewKey.Of(date), earlier => new(date, 1 + (earlier?.Revision ?? 0), views.Time))
        : default;
}
