namespace Venue.Engine.Finance;

/// <summary>An event that someone must pay for. Billing hears every one.</summary>
internal interface ICharges
{
    IEnumerable<Charge> Charges(StreamId source);
}

/// <summary>An event that undoes what was charged: every fee with one of these references is credited.</summary>
internal interface ICancelsCharges
{
    IEnumerable<string> CancelledReferences(StreamId source);
}

/// <summary>An event after which the yearly charges with these references are not made again.</summary>
internal interface IEndsYearlyCharges
{
    IEnumerable<string> EndedReferences(StreamId source);
}

/// <summary>An event that starts or stops a member's rebate on its own-account trades in an instrument.</summary>
internal interface IChangesMarketMaking
{
    IEnumerable<MarketMaking> MarketMaking(StreamId source);
}

internal sealed record MarketMaking(MemberId Member, Isin Isin, bool EarnsRebate);
