using Venue.Engine.Trading;
using Venue.Runtime.Trading;

namespace Venue.Api.Trading;

/// <summary>Each party sees only its own client.</summary>
/// <param name="TradeId">Its id on the tape, once it is confirmed.</param>
internal sealed record OffExchangeItem(
    string Id,
    OffExchangeStatus Status,
    Isin Isin,
    string Symbol,
    decimal Price,
    long Quantity,
    MemberId Buyer,
    MemberId Seller,
    string? BuyerClientId,
    string? SellerClientId,
    MemberId Reporter,
    MemberId Counterparty,
    Instant Reported,
    string? TradeId,
    MemberId? ReversalAskedBy)
{
    public static OffExchangeItem For(Caller caller, ReportedTrade reported)
    {
        var (isin, symbol, it) = reported;
        var (reporter, other) = (it.Reporter.Member, it.Counterparty);
        var (buyer, seller) = it.Side is Side.Buy ? (reporter, other) : (other, reporter);

        return new OffExchangeItem(
            TradingIds.OffExchange(isin, it.Id), it.Status, isin, symbol, it.Price.ToDecimal(), it.Quantity,
            buyer, seller,
            caller.Sees(buyer) ? it.Buyer?.ClientId : null,
            caller.Sees(seller) ? it.Seller?.ClientId : null,
            reporter, other, it.Reported,
            it.Number is { } number ? TradingIds.Trade(isin, number) : null,
            it.ReversalAskedBy);
    }
}
