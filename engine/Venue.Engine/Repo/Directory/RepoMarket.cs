namespace Venue.Engine.Repo;

internal enum TradeType
{
    ClassicRepo,
    BuySellBack,

    /// <summary>By request for quote only (4.1.5).</summary>
    SecuritiesLending,
}

/// <summary>One row of Annex 1.</summary>
/// <param name="Segment">Whose securities it trades: a country, or a class such as corporates.</param>
/// <param name="Settlement">The central counterparty of a cleared market, or the depository of a bilateral one.</param>
/// <param name="HasOrderBook">Without one, it trades by request for quote only.</param>
/// <param name="CutOff">The last time to instruct on a start date. By default, <see cref="UsualCutOff"/>.</param>
internal sealed record RepoMarket(
    string Id,
    string Name,
    string Segment,
    bool Cleared,
    IReadOnlyList<TradeType> Types,
    string Settlement,
    SettlementCalendar Calendar = SettlementCalendar.Target,
    bool HasOrderBook = true,
    LocalTime? CutOff = null)
{
    /// <summary>The appendix leaves it to each clearing house, so this is a sample.</summary>
    static readonly LocalTime UsualCutOff = new(16, 0);

    public Instant CutOffOn(LocalDate date) => VenueTime.At(date, CutOff ?? UsualCutOff);
}

[Stored("repo/set-market")]
internal sealed record SetMarket(RepoMarket Market) : ICommand<RepoDesk>
{
    public Decision Decide(RepoDesk desk, Context context)
    {
        var refusal = Text.Code(Market.Id, "id")
            ?? Text.Code(Market.Segment, "segment")
            ?? Text.Required(Market.Name, "name")
            ?? Text.Required(Market.Settlement, "settlement");

        if (refusal is not null) return refusal;
        if (Market.Cleared && Market.Types.Contains(TradeType.SecuritiesLending))
            return new Refusal(
                "lending-is-bilateral", "Only a bilateral market has securities lending.", Field: "types");
        if (desk.Directory.Markets.TryGetValue(Market.Id, out var old) && old.Cleared != Market.Cleared)
            return new Refusal(
                "clearing-is-fixed", "A market stays cleared or bilateral. Add another.", Field: "cleared");

        return new MarketSet(Market);
    }
}

[Stored("repo/market-set")]
internal sealed record MarketSet(RepoMarket Market) : DirectoryEvent
{
    public override void Change(RepoDirectory directory) => directory.Markets[Market.Id] = Market;
}
