using Venue.Engine.Membership;

namespace Venue.Engine.Depository;

internal enum PenaltyStatus
{
    Imposed,

    /// <summary>The participant has asked the Board to reconsider.</summary>
    Contested,
    Final,
    Quashed,
}

/// <param name="Fine">In euro. Nothing for a suspension alone.</param>
/// <param name="Until">The last day for contesting it or, once it is contested, for the Board's answer.</param>
internal sealed record Penalty(
    string Id,
    MemberId Participant,
    decimal Fine,
    bool Suspends,
    string Reason,
    LocalDate Date,
    LocalDate Until,
    PenaltyStatus Status = PenaltyStatus.Imposed,
    string? Grounds = null,
    string? Answer = null)
{
    public const int Days = 5;

    public static Refusal Unknown { get; } = Refusal.Unknown("unknown-penalty", "There is no such open penalty.");
}

/// <summary>A fine, a suspension or both, for a default (Malta Stock Exchange Bye-laws 7.05.11, 7.07.01).</summary>
[Stored("depository/impose-penalty")]
internal sealed record ImposePenalty(string Id, MemberId Participant, decimal Fine, bool Suspend, string Reason)
    : ICommand<CentralDepository>
{
    public Decision Decide(CentralDepository csd, Context context)
    {
        if (!csd.Participants.ContainsKey(Participant) || Participant == Leg.ClearingHouse)
            return DepositoryRefusals.UnknownParticipant(Participant);

        var until = csd.Calendar.Plus(context.Today, Penalty.Days);

        return (Suspend && Fine == 0 ? null : Money.Check(Fine, "fine"))
            ?? Text.Required(Reason, "reason", Text.LongestNote)
            ?? Decision.Of(new PenaltyImposed(new(Id, Participant, Fine, Suspend, Reason, context.Today, until)));
    }

    /// <summary>One that is not contested in time is accepted (7.07.03).</summary>
    public static IEnumerable<IEvent> Due(CentralDepository csd, LocalDate today) => csd.Penalties.Values
        .Where(it => it.Status is PenaltyStatus.Imposed && it.Until < today)
        .Select(it => new PenaltyDecided(it with { Status = PenaltyStatus.Final }));
}

/// <summary>Within five working days (Malta Stock Exchange Bye-laws 7.05.12, 7.07.02).</summary>
[Stored("depository/contest-penalty")]
internal sealed record ContestPenalty(string Id, string Grounds) : ICommand<CentralDepository>
{
    public Decision Decide(CentralDepository csd, Context context)
    {
        if (csd.Penalties.GetValueOrDefault(Id) is not { Status: PenaltyStatus.Imposed } it
            || it.Participant != context.Actor?.Member)
            return Penalty.Unknown;

        var until = csd.Calendar.Plus(context.Today, Penalty.Days);

        return Text.Required(Grounds, "grounds", Text.LongestNote) ?? Decision.Of(
            new PenaltyContested(it with { Status = PenaltyStatus.Contested, Grounds = Grounds, Until = until }));
    }
}

[Stored("depository/reconsider-penalty")]
internal sealed record ReconsiderPenalty(string Id, bool Quash, string Reasons) : ICommand<CentralDepository>
{
    public Decision Decide(CentralDepository csd, Context context)
    {
        if (csd.Penalties.GetValueOrDefault(Id) is not { Status: PenaltyStatus.Contested } it) return Penalty.Unknown;

        var status = Quash ? PenaltyStatus.Quashed : PenaltyStatus.Final;

        return Text.Required(Reasons, "reasons", Text.LongestNote)
            ?? Decision.Of(new PenaltyDecided(it with { Status = status, Answer = Reasons }));
    }
}

internal abstract record PenaltyEvent(Penalty Penalty) : Event<CentralDepository>
{
    public override void Apply(CentralDepository csd) => csd.Penalties[Penalty.Id] = Penalty;
}

[Stored("depository/penalty-imposed")]
internal sealed record PenaltyImposed(Penalty Penalty) : PenaltyEvent(Penalty), ICharges, ISanctions
{
    public IEnumerable<Charge> Charges(StreamId source)
    {
        var fine = new Charge(Penalty.Participant, Fee.Fine, Market.Securities, Penalty.Id, "Settlement default");

        return Penalty.Fine == 0 ? [] : [fine with { Amount = Money.Eur(Penalty.Fine) }];
    }

    public IEnumerable<Sanction> Sanctions(StreamId source) =>
        Penalty.Suspends ? [new(SanctionKind.Suspend, Penalty.Participant, Penalty.Id, Penalty.Reason)] : [];
}

[Stored("depository/penalty-contested")]
internal sealed record PenaltyContested(Penalty Penalty) : PenaltyEvent(Penalty);

[Stored("depository/penalty-decided")]
internal sealed record PenaltyDecided(Penalty Penalty) : PenaltyEvent(Penalty), ICancelsCharges, ISanctions
{
    bool IsQuashed => Penalty.Status is PenaltyStatus.Quashed;

    public IEnumerable<string> CancelledReferences(StreamId source) =>
        IsQuashed && Penalty.Fine > 0 ? [Penalty.Id] : [];

    public IEnumerable<Sanction> Sanctions(StreamId source) => IsQuashed && Penalty.Suspends
        ? [new(SanctionKind.Lift, Penalty.Participant, Penalty.Id, Penalty.Answer!)]
        : [];

    public override void Apply(CentralDepository csd) => csd.Penalties.Remove(Penalty.Id);
}
