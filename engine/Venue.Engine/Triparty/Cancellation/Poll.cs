namespace Venue.Engine.Triparty;

/// <summary>Five participants' views of the fair rate at the time of a contract (Annex E, 3).</summary>
/// <param name="EuroValue">What one unit of the contract's currency is worth in euro.</param>
internal sealed record Poll(IReadOnlyList<PollAnswer> Answers, decimal EuroValue)
{
    public const int Size = 5;
}

internal sealed record PollAnswer(MemberId Member, decimal? Rate = null);

/// <param name="Deviation">Of the contract's rate from the fair one, in basis points.</param>
/// <param name="Loss">What that comes to over the term, in euro.</param>
internal sealed record FairValue(decimal Rate, decimal Deviation, decimal Loss)
{
    const decimal WidestDeviation = 25;
    const decimal LargestLoss = 50_000;

    public bool Cancels => Deviation > WidestDeviation || Loss > LargestLoss;

    /// <summary>The average of the middle three.</summary>
    public static FairValue Of(Contract contract, Poll poll)
    {
        var fair = poll.Answers.Select(answer => answer.Rate!.Value).Order().Skip(1).SkipLast(1).Average();
        var (gap, terms) = (Math.Abs(contract.Rate - fair), contract.Terms);
        var loss = MoneyMarket.Unrounded(contract.Amount, gap, terms.Currency, terms.StartDate, terms.EndDate);

        return new(decimal.Round(fair, 8), decimal.Round(100 * gap, 6), Cents.Round(loss * poll.EuroValue));
    }
}

/// <param name="EuroValue">Needed unless the contract is in euro.</param>
[Stored("triparty/open-poll")]
internal sealed record OpenPoll(string Id, IReadOnlyList<MemberId> Members, decimal? EuroValue)
    : ICommand<TripartyMarket>
{
    public Decision Decide(TripartyMarket market, Context context)
    {
        if (!market.Contracts.TryGetValue(Id, out var contract)) return TripartyRefusals.UnknownContract;
        if (contract.Review is not { Stage: ReviewStage.AwaitingPoll or ReviewStage.Polling } review)
            return Refusal.Conflict("no-poll-needed", "A poll follows a request that was not agreed.", Review.Article);

        var asked = Members.Where(member => market.Participants.ContainsKey(member) && !contract.HasParty(member));
        if (Members.Count != Poll.Size || asked.Distinct().Count() != Poll.Size)
            return new Refusal("bad-poll", "Choose five participants that are not parties.", Review.Article, "members");

        if ((contract.Terms.Currency == Currency.Eur ? 1 : EuroValue) is not (> 0 and < 1000 and var euroValue))
        {
            return new Refusal(
                "euro-value-needed", $"Say what one {contract.Terms.Currency} is worth in euro.", Field: "euroValue");
        }

        // Asking again replaces those who cannot quote, and keeps the others' answers.
        var answers = Members.Select(member =>
            review.Poll?.Answers.FirstOrDefault(answer => answer.Member == member) ?? new PollAnswer(member));
        return new ReviewChanged(Id, review with { Stage = ReviewStage.Polling, Poll = new([.. answers], euroValue) });
    }
}

/// <summary>The fifth answer decides the review.</summary>
[Stored("triparty/answer-poll")]
internal sealed record AnswerPoll(string Id, MemberId Member, decimal Rate) : ICommand<TripartyMarket>
{
    public Decision Decide(TripartyMarket market, Context context)
    {
        if (market.Contracts.GetValueOrDefault(Id) is not { Review: { Stage: ReviewStage.Polling } review } contract
            || !review.Poll!.Answers.Contains(new PollAnswer(Member)))
            return Refusal.Unknown("unknown-poll", $"No such poll awaits an answer from {Member}.");
        if (MoneyMarket.CheckRate(Rate) is { } refusal) return refusal;

        var answers = review.Poll.Answers.Select(each => each.Member == Member ? each with { Rate = Rate } : each);
        var poll = review.Poll with { Answers = [.. answers] };
        if (poll.Answers.Any(answer => answer.Rate is null)) return new ReviewChanged(Id, review with { Poll = poll });

        var decided = review with { Poll = poll, FairValue = FairValue.Of(contract, poll) };
        return decided.FairValue.Cancels
            ? decided.Cancel(contract, "It was more than 25 basis points or EUR 50,000 from fair value.")
            : decided.Uphold(contract, "It was within 25 basis points and EUR 50,000 of fair value.");
    }
}
