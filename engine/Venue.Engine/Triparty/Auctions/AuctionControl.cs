namespace Venue.Engine.Triparty;

/// <summary>An extra auction (9.3, Annex C).</summary>
[Stored("triparty/add-auction")]
internal sealed record AddAuction(LocalDate Date, AuctionTimes Times, string Salt) : ICommand<TripartyMarket>
{
    public Decision Decide(TripartyMarket market, Context context)
    {
        var auction = Times.On(Date, $"{Date.Iso()}-{Salt}");
        var refusal = Times.Check() ?? MoneyMarket.CheckValueDate(Date, context.Today, TripartyMarket.Calendar, "date");
        if (refusal is not null) return refusal;
        if (auction.CashEntry < context.Now) return AuctionChange.TimeHasPassed("cashEntry");

        return new AuctionChanged(auction);
    }
}

/// <summary>The operator's hand on an auction that has not ended (articles 9.3 and 10).</summary>
internal abstract record AuctionChange(string Id) : ICommand<TripartyMarket>
{
    public static Refusal TimeHasPassed(string field) =>
        new("time-has-passed", "A phase cannot be moved to or from a time that has passed.", Field: field);

    public Decision Decide(TripartyMarket market, Context context)
    {
        if (market.FindAuction(Id) is not { } auction)
            return Refusal.Unknown("unknown-auction", "There is no such auction. Check it against the day's list.");
        if (auction.PhaseAt(context.Now) >= AuctionPhase.Closed)
            return Refusal.Conflict("auction-over", "This auction has ended or was cancelled.");

        return Decide(market, auction, context.Now);
    }

    protected static Decision WithinItsDay(Auction before, Auction after) => after.End < before.EndOfDay
        ? new AuctionChanged(after)
        : Refusal.Conflict("past-midnight", "The auction would run past midnight. Move it, or cancel it.");

    protected abstract Decision Decide(TripartyMarket market, Auction auction, Instant now);
}

/// <summary>Gives new times to the phases that have not begun.</summary>
[Stored("triparty/move-auction")]
internal sealed record MoveAuction(string Id, AuctionTimes Times) : AuctionChange(Id)
{
    static readonly string[] Fields = ["cashEntry", "collateralEntry", "execution", "end"];

    protected override Decision Decide(TripartyMarket market, Auction auction, Instant now)
    {
        if (Times.Check() is { } refusal) return refusal;

        var moved = Times.On(auction.Date, Id) with { SuspendedAt = auction.SuspendedAt };
        var clock = auction.SuspendedAt ?? now;
        foreach (var (field, before, after) in Fields.Zip(auction.Boundaries, moved.Boundaries))
        {
            if (before != after && (before <= clock || after < clock)) return TimeHasPassed(field);
        }

        return new AuctionChanged(moved);
    }
}

/// <summary>Lengthens the present phase, or puts off an auction that has not begun.</summary>
[Stored("triparty/extend-auction")]
internal sealed record ExtendAuction(string Id, int Minutes) : AuctionChange(Id)
{
    protected override Decision Decide(TripartyMarket market, Auction auction, Instant now) =>
        Minutes is >= 1 and <= 600
            ? WithinItsDay(auction, auction.Delayed(auction.SuspendedAt ?? now, Duration.FromMinutes(Minutes)))
            : new Refusal("bad-extension", "Extend it by 1 to 600 minutes.", Field: "minutes");
}

[Stored("triparty/suspend-auction")]
internal sealed record SuspendAuction(string Id) : AuctionChange(Id)
{
    protected override Decision Decide(TripartyMarket market, Auction auction, Instant now) =>
        auction.SuspendedAt is null
            ? new AuctionChanged(auction with { SuspendedAt = now })
            : Refusal.Conflict("auction-suspended", "This auction is suspended already.");
}

/// <summary>Each phase gets the time that it had left, rounded up to whole seconds.</summary>
[Stored("triparty/resume-auction")]
internal sealed record ResumeAuction(string Id) : AuctionChange(Id)
{
    protected override Decision Decide(TripartyMarket market, Auction auction, Instant now)
    {
        if (auction.SuspendedAt is not { } since)
            return Refusal.Conflict("auction-not-suspended", "This auction is not suspended.");

        var lost = Duration.Max(Duration.Zero, now - Instant.Max(since, auction.CashEntry));
        var delay = Duration.FromSeconds(Math.Ceiling(lost.TotalSeconds));
        return WithinItsDay(auction, auction.Delayed(since, delay) with { SuspendedAt = null });
    }
}

/// <summary>Its bids and quotes go with it. Contracts already made stand.</summary>
[Stored("triparty/cancel-auction")]
internal sealed record CancelAuction(string Id) : AuctionChange(Id)
{
    protected override Decision Decide(TripartyMarket market, Auction auction, Instant now)
    {
        var events = new List<IEvent> { new AuctionChanged(auction with { Cancelled = true, SuspendedAt = null }) };
        foreach (var bid in market.Bids.InOrder().Where(bid => bid.Auction == Id))
        {
            if (bid.Status is BidStatus.Open) events.Add(new BidCancelled(bid.Id, "The auction was cancelled."));
            events.Add(new BidAdvanced(bid.Id, AuctionPhase.Cancelled));
        }

        return Decision.Of(events);
    }
}

[Stored("triparty/auction-changed")]
internal sealed record AuctionChanged(Auction Auction) : Event<TripartyMarket>
{
    public override void Apply(TripartyMarket market) => market.ChangedAuctions[Auction.Id] = Auction;
}
