namespace Venue.Engine.Triparty;

/// <summary>A bid binds nobody (article 1), so its firm may take it back before anyone has seen it.</summary>
[Stored("triparty/withdraw-bid")]
internal sealed record WithdrawBid(string Id) : ICommand<TripartyMarket>
{
    public Decision Decide(TripartyMarket market, Context context)
    {
        if (market.Bids.GetValueOrDefault(Id) is not { } bid || bid.Provider != context.Actor?.Member)
            return TripartyRefusals.UnknownBid;
        if (bid.Status is not BidStatus.Open) return TripartyRefusals.NoLongerOpen("bid");
        if (bid.Phase is not AuctionPhase.CashEntry)
        {
            return Refusal.Conflict(
                "wrong-phase",
                "A bid can be withdrawn only in cash entry. You need not take any quote.",
                TripartyRefusals.Article("13.2"));
        }

        return new BidCancelled(Id, "Withdrawn by the cash provider.");
    }
}

[Stored("triparty/bid-cancelled")]
internal sealed record BidCancelled(string BidId, string Reason) : BidEvent(BidId)
{
    public override Bid Change(Bid bid) => (bid with { Status = BidStatus.Cancelled, Reason = Reason })
        .WithOpenQuotes(quote => quote with { Status = QuoteStatus.Cancelled });
}
