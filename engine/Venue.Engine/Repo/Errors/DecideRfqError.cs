namespace Venue.Engine.Repo;

internal enum ErrorFinding
{
    NoError,
    Cancel,
    Adjust,
}

/// <summary>The exchange looks into its own records of an RFQ trade, and gives its evidence (Annex 3, 4).</summary>
/// <param name="Rate">For an adjustment.</param>
[Stored("repo/decide-rfq-error")]
internal sealed record DecideRfqError(string Id, ErrorFinding Finding, string Evidence, decimal? Rate)
    : ICommand<RepoDesk>
{
    public Decision Decide(RepoDesk desk, Context context)
    {
        if (ErrorReview.Open(desk, Id, Protocol.Rfq) is not var (trade, review))
            return RepoRefusals.NotNow("no-review", "No RFQ trade awaits this decision.", "Annex 3, 4");
        if ((Text.Required(Evidence, "evidence", Text.LongestNote) ?? MoneyMarket.CheckRate(Rate)) is { } refusal)
            return refusal;

        var reviewed = trade with { Review = review with { Outcome = Evidence } };
        var ended = new ReviewEnded(reviewed);

        return (Finding, Rate) switch
        {
            (ErrorFinding.NoError, _) => ended,
            (ErrorFinding.Cancel, _) =>
                Decision.Of(
                    ended, TradeUndone.Of(reviewed, RepoStatus.Cancelled, "It was made in error.", context.Today)),
            (_, { } rate) =>
                Decision.Of(
                    ended, TradeAmended.Of(reviewed with { Rate = rate }, $"Adjusted to {rate}%.", context.Today)),
            _ => new Refusal("missing-field", "Give the corrected rate.", Field: "rate"),
        };
    }
}
