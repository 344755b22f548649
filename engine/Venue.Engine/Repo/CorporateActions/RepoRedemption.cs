namespace Venue.Engine.Repo;

internal sealed record RepoRedemption(LocalDate RecordDate, LocalDate PaymentDate)
{
    /// <summary>The bond can no longer be delivered when such a term ends.</summary>
    public bool Cuts(SftTerms terms) => terms.EndDate is not { } end || end > RecordDate;
}

/// <summary>
/// The appendix says nothing of a bond that is called. As a loan of it does, a repo ends on the payment date, with
/// interest up to then, and settlement turns its closing leg into cash. What has not started falls away.
/// </summary>
[Stored("repo/note-redemption")]
internal sealed record NoteRepoRedemption(Isin Isin, RepoRedemption Redemption) : ICommand<RepoDesk>
{
    string Reason => $"{Isin} is redeemed on {Redemption.PaymentDate.Iso()}.";

    public Decision Decide(RepoDesk desk, Context context)
    {
        if (!desk.Directory.Securities.ContainsKey(Isin)) return Decision.Nothing;

        bool IsCalled(Holding holding) => desk.Directory.LatestIsin(holding.Isin) == Isin;

        var cut = desk.Trades.InOrder()
            .Where(trade => Redemption.Cuts(trade.Terms) && trade.Running().Any(IsCalled))
            .ToLookup(trade => trade.Status);
        var voided = cut[RepoStatus.Matched]
            .SelectMany(trade => TradeVoided.WithItsList(desk, trade, Reason).Events.Cast<TradeVoided>())
            .DistinctBy(it => it.Trade.Id);

        return Decision.Of(
        [
            new RepoRedemptionNoted(Isin, Redemption),
            .. OrderEnded.Cancel(desk, order => order.Terms.Security == Isin && Redemption.Cuts(order.Terms), Reason),
            .. voided,
            .. cut[RepoStatus.Executed].SelectMany(trade => End(trade, IsCalled, context.Today)),
        ]);
    }

    /// <summary>If the buyer holds other securities too, only this one's share of the cash is repaid.</summary>
    IEvent[] End(RepoTrade trade, Func<Holding, bool> isCalled, LocalDate today)
    {
        if (trade.Terms.StartDate > Redemption.RecordDate)
            return [TradeUndone.Of(trade, RepoStatus.Cancelled, Reason, today)];

        var called = trade.Running().Where(isCalled).ToList();
        var end = LocalDate.Max(Redemption.PaymentDate, called.Max(holding => holding.From));
        if (trade.Terms.EndDate <= end) return [];

        var pieces = trade.Collateral.Select(each => called.Contains(each) ? each with { Redeemed = end } : each);
        var amended = trade.Running().All(isCalled)
            ? TradeAmended.Of(
                trade with { Terms = trade.Terms with { EndDate = end } }, $"{Reason} The repo ends with it.", today)
            : TradeAmended.Of(
                trade with { Collateral = [.. pieces] }, $"{Reason} That part of the repo ends with it.", today);
        var legs = amended.Changes.Published.Select(leg => leg.Cleared ? leg with { Restated = true } : leg);

        return [amended with { Changes = amended.Changes with { Published = [.. legs] } }];
    }
}

[Stored("repo/redemption-noted")]
internal sealed record RepoRedemptionNoted(Isin Isin, RepoRedemption Redemption) : DirectoryEvent
{
    public override void Change(RepoDirectory directory) => directory.Redemptions[Isin] = Redemption;
}
