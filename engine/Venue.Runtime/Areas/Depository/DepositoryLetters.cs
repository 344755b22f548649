using Venue.Engine.Depository;

namespace Venue.Runtime.Depository;

/// <summary>What the depository tells participants.</summary>
internal sealed class DepositoryLetters : Projection<CentralDepository>
{
    const string Page = "/settlements";

    protected override async ValueTask On(IEvent fact, ViewChanges views)
    {
        foreach (var (to, subject, text) in Letters(fact).Where(letter => letter.To != Leg.ClearingHouse))
            await views.Tell(to, subject, text, Page);
    }

    static IEnumerable<Letter> Letters(IEvent fact) => fact switch
    {
        CoverLacking(var all) => all.Select(it => new Letter(
            it.Deliverer.Participant,
            $"Sale {it.Id} has no cover",
            $"{it.Deliverer.Account} lacks the securities. Allocate it again by {it.CorrectBy!.Value.InWords()}.")),

        InstructionsFailed(var all) => all.Where(it => !it.Involves(Leg.ClearingHouse)).SelectMany(OfFail),

        NetRun(var all) => all.SelectMany(it =>
            Both(it, $"{it.Id} is rolled back", $"It left the netting, and is tried gross on {it.NotBefore?.Iso()}.")),

        InstructionsCancelled(var all, CancellationGround.Excluded) =>
            all.SelectMany(it => Both(it, $"{it.Id} is excluded", "Its time has run out. It will not settle here.")),

        InstructionsCancelled(var all, CancellationGround.Transformed) =>
            all.SelectMany(it => Both(it, $"{it.Id} is transformed", "New instructions replace it in the outturn.")),

        Instructed(var all) => all.Where(it => it.Kind is InstructionKind.Claim)
            .SelectMany(it => Both(it, $"Market claim on {it.TradeId}", $"{it.Id} settles on {it.Date.Iso()}.")),

        RenunciationAsked([var it]) => Both(it, $"One side asks to cancel {it.Id}", "It is cancelled if both do."),

        BuyerProtected([var it]) =>
            [new(it.Deliverer.Participant, $"Buyer protection on {it.Id}", "The buyer chooses new shares.")],

        DirectDebitSent(var order, IsTopUp: true) =>
            [new(order.Participant, "Top up after a roll-back", $"Pay {order.Amount} more by 14:00, Malta time.")],

        DirectDebitRejected(var order, var reason) =>
            [new(order.Participant, $"Your bank refused to pay {order.Amount}", reason)],

        EncumbranceReleased(var it, { } to) =>
            [new(to, $"An earmark on {it.Account} is removed", "The account has been frozen.")],

        PenaltyImposed(var it) =>
            [new(it.Participant, "Penalty for a settlement default", $"{it.Reason} Contest it by {it.Until.Iso()}.")],

        PenaltyDecided({ Answer: { } answer } it) => [new(it.Participant, $"A penalty is {it.Status.Word()}", answer)],

        _ => [],
    };

    /// <summary>A seller who lacks the securities is told to buy them in (Bye-laws 7.06.23, 7.06.27).</summary>
    static IEnumerable<Letter> OfFail(Instruction it)
    {
        var (cause, by) = it.Fail!;
        var subject = $"Settlement {it.Id}, of {it.Quantity:N0} {it.Isin}, has failed";
        var advice = (it.Kind, cause) is (InstructionKind.Trade, FailCause.LacksSecurities)
            ? "Cover it from your own account, or buy it in on the next trading day."
            : "Put that right, and it will settle.";

        yield return new(it.On(by).Participant, subject, $"Your side: {cause.Word().Replace('-', ' ')}. {advice}");
        yield return new(
            (by is Direction.Deliver ? it.Receiver : it.Deliverer).Participant,
            subject,
            "The other side has not performed. It will be tried again.");
    }

    static Letter[] Both(Instruction it, string subject, string text) =>
        [new(it.Deliverer.Participant, subject, text), new(it.Receiver.Participant, subject, text)];

    sealed record Letter(MemberId To, string Subject, string Text);
}
