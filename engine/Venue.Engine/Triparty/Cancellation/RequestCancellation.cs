namespace Venue.Engine.Triparty;

/// <summary>A party reports an error, within 30 minutes of the contract (Annex E, 1).</summary>
[Stored("triparty/request-cancellation")]
internal sealed record RequestCancellation(string Id, string Reason) : ICommand<TripartyMarket>
{
    public Decision Decide(TripartyMarket market, Context context)
    {
        if (market.Contracts.GetValueOrDefault(Id) is not { } contract || !contract.HasParty(context.Actor?.Member))
            return TripartyRefusals.UnknownContract;
        if (Text.Required(Reason, "reason", Text.LongestNote) is { } refusal) return refusal;
        if (contract is not { Review: null, Cancellation: null })
            return Refusal.Conflict("already-reviewed", "This contract is under review, or has been.", Review.Article);

        var deadline = contract.Time + Review.TimeToAsk;
        if (context.Now > deadline)
            return Refusal.Conflict("too-late", $"The time to ask ran out at {deadline.InWords()}.", Review.Article);

        return new ReviewChanged(Id, new Review(context.Actor!.Member!.Value, Reason, context.Now));
    }
}

/// <summary>The other party has ten minutes to agree (Annex E, 2).</summary>
[Stored("triparty/answer-cancellation")]
internal sealed record AnswerCancellation(string Id, bool Agree) : ICommand<TripartyMarket>
{
    public Decision Decide(TripartyMarket market, Context context)
    {
        var member = context.Actor?.Member;
        if (market.Contracts.GetValueOrDefault(Id) is not { } contract || !contract.HasParty(member))
            return TripartyRefusals.UnknownContract;
        if (contract.Review is not { Stage: ReviewStage.AwaitingReply } review)
        {
            return Refusal.Conflict(
                "no-reply-awaited", "No reply is awaited: there are ten minutes to give one.", Review.Article);
        }

        if (review.Requester == member)
            return Refusal.Forbidden("own-request", "It is for the other party to answer.", Review.Article);

        return Agree ? review.Cancel(contract, "Both parties agreed to cancel it.") : review.Contested(contract);
    }
}
