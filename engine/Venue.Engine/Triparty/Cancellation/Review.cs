namespace Venue.Engine.Triparty;

internal enum ReviewStage
{
    AwaitingReply,

    /// <summary>The other side refused or did not answer, and the exchange has yet to choose whom to ask.</summary>
    AwaitingPoll,
    Polling,
    Cancelled,

    /// <summary>The contract stands.</summary>
    Upheld,
}

/// <summary>A request to cancel a contract made in error, and what has come of it (Annex E, 1 to 3).</summary>
internal sealed record Review(
    MemberId Requester,
    string Reason,
    Instant Asked,
    ReviewStage Stage = ReviewStage.AwaitingReply,
    Poll? Poll = null,
    FairValue? FairValue = null,
    string? Outcome = null)
{
    public static readonly Duration TimeToAsk = Duration.FromMinutes(30);

    public static string Article => TripartyRefusals.Article("Annex E");

    public Instant ReplyBy => Asked + Duration.FromMinutes(10);

    public Instant DecideBy => Asked + Duration.FromMinutes(60);

    public bool IsOpen => Stage < ReviewStage.Cancelled;

    public static IEnumerable<Due> Agenda(TripartyMarket market)
    {
        foreach (var contract in market.Contracts.Values.Where(contract => contract.Review is { IsOpen: true }))
        {
            var review = contract.Review!;
            yield return review.Stage is ReviewStage.AwaitingReply
                ? Due.After(review.ReplyBy, _ => review.Contested(contract))
                : Due.After(review.DecideBy, _ => review.Uphold(contract, "No fair value was found within the hour."));
        }
    }

    public Decision Contested(Contract contract) =>
        new ReviewChanged(contract.Id, this with { Stage = ReviewStage.AwaitingPoll });

    public Decision Uphold(Contract contract, string outcome) =>
        new ReviewChanged(contract.Id, this with { Stage = ReviewStage.Upheld, Outcome = outcome });

    public Decision Cancel(Contract contract, string outcome) => Decision.Of(
        new ReviewChanged(contract.Id, this with { Stage = ReviewStage.Cancelled, Outcome = outcome }),
        new ContractCancelled(contract.Id, outcome));
}

[Stored("triparty/review-changed")]
internal sealed record ReviewChanged(string ContractId, Review Review) : ContractEvent(ContractId)
{
    public override Contract Change(Contract contract) => contract with { Review = Review };
}
