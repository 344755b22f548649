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
    protected override async ValueTask On(IEvent fact, ViewChanges views)
    {
        if (fact is MarketDayEnded ended) await Publish(views, ended.Date);
        if (fact is not PricesCorrected corrected) return;

        // The next day's list shows the corrected close too.
        foreach (var date in new[] { corrected.Date, VenueTime.DateOf(views.Time) }.Distinct())
        {
            if (await views.Get(FinalPriceList.All, ViewKey.Of(date)) is not null) await Publish(views, date);
        }
    }

    static ValueTask Publish(ViewChanges views, LocalDate date) => views.Upsert(
        FinalPriceList.All, ViewKey.Of(date), earlier => new(date, 1 + (earlier?.Revision ?? 0), views.Time));
}
