using Venue.Engine.Triparty;

namespace Venue.Api.Triparty;

/// <summary>By its dates: the venue takes no part in settlement, and does not know its outcome.</summary>
internal enum TripartyContractStatus
{
    Forward,
    Running,
    Matured,
    Cancelled,
}

/// <param name="CancellableUntil">The last moment at which a party can report an error.</param>
internal sealed record TripartyContract(
    string Id,
    Instant Time,
    TripartyContractStatus Status,
    MemberId CashProvider,
    MemberId CollateralProvider,
    string Basket,
    string Agent,
    Currency Currency,
    decimal Amount,
    decimal Rate,
    LocalDate StartDate,
    LocalDate EndDate,
    int Days,
    decimal Interest,
    decimal RepurchaseAmount,
    string QuoteId,
    Instant CancellableUntil,
    bool Anomalous,
    string? Cancellation,
    TripartyReview? Review)
{
    public static TripartyContract Of(Contract contract, Caller caller)
    {
        var (terms, today) = (contract.Terms, caller.Exchange.Today);
        var status = contract.Cancellation is not null ? TripartyContractStatus.Cancelled
            : today < terms.StartDate ? TripartyContractStatus.Forward
            : today <= terms.EndDate ? TripartyContractStatus.Running
            : TripartyContractStatus.Matured;

        return new TripartyContract(
            contract.Id,
            contract.Time,
            status,
            contract.CashProvider,
            contract.CollateralProvider,
            terms.Basket,
            terms.Agent,
            terms.Currency,
            contract.Amount,
            contract.Rate,
            terms.StartDate,
            terms.EndDate,
            Period.DaysBetween(terms.StartDate, terms.EndDate),
            contract.Interest,
            contract.RepurchaseAmount,
            contract.Quote,
            contract.Time + Engine.Triparty.Review.TimeToAsk,
            contract.Anomalous,
            contract.Cancellation,
            contract.Review is { } review ? TripartyReview.Of(review, caller) : null);
    }
}

/// <param name="Poll">Who was asked and what each said: for staff only.</param>
internal sealed record TripartyReview(
    ReviewStage Stage,
    MemberId Requester,
    string Reason,
    Instant ReplyBy,
    Instant DecideBy,
    FairValue? FairValue,
    string? Outcome,
    IReadOnlyList<PollAnswer>? Poll)
{
    public static TripartyReview Of(Review review, Caller caller) => new(
        review.Stage,
        review.Requester,
        review.Reason,
        review.ReplyBy,
        review.DecideBy,
        review.FairValue,
        review.Outcome,
        caller.IsStaff ? review.Poll?.Answers : null);
}
