namespace Venue.Engine.Repo;

/// <summary>Re-rating and substitution (10.2.2, 10.2.3).</summary>
internal static class OpenRepo
{
    public static Refusal NotOpen { get; } =
        RepoRefusals.NotNow("not-open", "This is for an open repo that has not been terminated.", "10.2");

    /// <summary>It replaces any rate that was to hold from that day or later.</summary>
    public static Decision Rerate(RepoTrade trade, decimal rate, LocalDate from, LocalDate today) => TradeAmended.Of(
        trade with { Reratings = [.. trade.Reratings.Where(change => change.From < from), new(from, rate)] },
        $"Re-rated to {rate}% from {from.Iso()}.",
        today);

    /// <summary>The two securities change hands free of payment on the next business day, and the cash stays.</summary>
    public static Decision Substitute(RepoTrade trade, Proposal proposal, RepoDirectory directory, LocalDate today)
    {
        if (proposal.By != trade.Seller)
            return Refusal.Forbidden(
                "seller-only", "It is the seller who substitutes.", RepoRefusals.Article("10.2.3"));
        if (trade.Running().FirstOrDefault(holding => holding.Isin == proposal.Replace) is not { } old)
            return new Refusal("not-held", "Name a security that the buyer holds under this trade.", Field: "replace");
        if (proposal.With is not { } isin || !directory.Securities.TryGetValue(isin, out var security)
            || trade.Held().Any(each => each.Isin == isin))
            return new Refusal("unknown-security", "Name another security that can be financed here.", Field: "with");
        if (security.Currency != trade.Currency || security.Issuer != directory.Securities[old.Isin].Issuer)
            return RepoRefusals.Bad(
                "unequal-quality", "It must have the same currency and kind of issuer.", "10.2.3", "with");

        var from = trade.Calendar.Days(directory.ClosingDays).After(LocalDate.Max(today, old.From));
        if ((trade.Terms with { StartDate = from }).Check(directory, security, "with") is { } refusal)
            return refusal;
        if ((directory.CheckPrice(isin, today, "with") ?? directory.CheckPrice(old.Isin, today, "replace")) is { } stale)
            return stale;

        var substitute = old.Substitute(security, directory.Securities[old.Isin].Price ?? old.Price, from);
        var collateral = trade.Collateral.Select(holding => holding == old ? old with { Until = from } : holding);
        return TradeAmended.Of(
            trade with { Collateral = [.. collateral, substitute] },
            $"{substitute.Nominal:N0} of {substitute.Name} replaces {old.Name} on {from.Iso()}.",
            today);
    }
}

/// <summary>The exchange overrides the day from which the latest rate holds (10.2.2).</summary>
[Stored("repo/override-rerating")]
internal sealed record OverrideRerating(string Id, LocalDate From) : ICommand<RepoDesk>
{
    public Decision Decide(RepoDesk desk, Context context)
    {
        if (!desk.Trades.TryGetValue(Id, out var trade)) return RepoRefusals.UnknownTrade;
        if (trade is not { Status: RepoStatus.Executed, Reratings: [.., var latest] })
            return RepoRefusals.NotNow("not-rerated", "This trade has no new rate whose date could change.", "10.2.2");
        if (From < trade.Terms.StartDate)
            return new Refusal("before-start", "A rate cannot hold from before the start date.", Field: "from");

        return OpenRepo.Rerate(
            trade with { Reratings = [.. trade.Reratings.SkipLast(1)] }, latest.Rate, From, context.Today);
    }
}
