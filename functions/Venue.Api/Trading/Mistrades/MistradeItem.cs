using Venue.Engine.Trading;

namespace Venue.Api.Trading;

/// <summary>A member sees no other member's name, and reasons only if it applied.</summary>
/// <param name="Applicant">Null also if the exchange raised it.</param>
/// <param name="LastDay">Undecided after this day, it lapses and the trade settles.</param>
internal sealed record MistradeItem(
    string Id,
    MistradeStatus Status,
    string TradeId,
    Isin Isin,
    string Symbol,
    decimal Price,
    long Quantity,
    Instant TradedAt,
    MemberId? Buyer,
    MemberId? Seller,
    MemberId? Applicant,
    string? Reason,
    Instant Raised,
    LocalDate LastDay,
    MistradeGround? Ground,
    string? Reasons)
{
    /// <summary>The other party learns of it only if the trade is cancelled.</summary>
    public static MistradeItem? For(Caller caller, Mistrade it)
    {
        var (deal, trade, isOwn) = (it.Deal, it.Deal.Trade, caller.Owns(it.Applicant));
        if (!isOwn && !(it.Status is MistradeStatus.Declared && deal.HasParty(caller.Member.Id))) return null;

        MemberId? Named(MemberId? member) => caller.Owns(member) ? member : null;

        return new MistradeItem(
            it.Id, it.Status, deal.Id, deal.Isin, deal.Symbol, trade.Price.ToDecimal(), trade.Quantity, deal.Time,
            Named(trade.Buy.Owner.Member), Named(trade.Sell.Owner.Member), Named(it.Applicant),
            isOwn ? it.Reason : null, it.Raised, it.DecideBy,
            caller.IsStaff ? it.Ground : null, isOwn ? it.Reasons : null);
    }
}

/// <summary>The three months before the trade's day (Malta Stock Exchange Bye-laws 4.03.05).</summary>
/// <param name="PriceBefore">Of the last trade before it that stands.</param>
/// <param name="Deviation">Percent from that price.</param>
internal sealed record MarketConditions(decimal? Low, decimal? High, decimal? PriceBefore, decimal? Deviation);
