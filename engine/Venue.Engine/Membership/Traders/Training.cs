namespace Venue.Engine.Membership;

/// <summary>Malta Stock Exchange Bye-laws, Appendix 3.7.</summary>
internal enum TrainingKind
{
    /// <summary>Under an approved trader of the member, for at least a month.</summary>
    Supervised,

    /// <summary>At the exchange, or in its simulation.</summary>
    Course,
    Test,
}

/// <param name="Supervisor">The member's trader who oversaw it.</param>
internal sealed record Training(
    TrainingKind Kind, LocalDate From, LocalDate To, string? Note = null, UserId? Supervisor = null)
{
    /// <summary>The supervisor must have traded between this day and the first (Appendix 3.7, 1.2).</summary>
    internal LocalDate ActiveSince => From.PlusMonths(-6);
}

/// <param name="SupervisorTraded">The day of the supervisor's last trade before it began, from the books.</param>
[Stored("membership/record-training")]
internal sealed record RecordTraining(UserId Id, Training Training, LocalDate? SupervisorTraded = null)
    : ICommand<MemberRegister>
{
    const int MostRecords = 50;
    const string Article = $"{MembershipRefusals.ByeLaws}, Appendix 3.7";

    public Decision Decide(MemberRegister register, Context context)
    {
        if (Administration.CheckTrader(register, context.Actor, Id) is { } forbidden) return forbidden;
        if (Text.Optional(Training.Note, "note") is { } refusal) return refusal;
        if (Training.To < Training.From || Training.To > context.Today)
            return new Refusal("bad-dates", "Training ends on or after its first day, and by today.", Field: "to");

        var waived = register.Waives(register.Users[Id].Member, ByeLawWaiver.SupervisedTraining, context.Today);
        if (!waived && CheckSupervision(register) is { } lacking) return lacking;

        return register.Users[Id].Training.Count < MostRecords
            ? new TrainingRecorded(Id, Training)
            : Refusal.Conflict("too-many", $"A trader's record holds at most {MostRecords} entries.");
    }

    Refusal? CheckSupervision(MemberRegister register)
    {
        if (Training.Kind is TrainingKind.Supervised && Training.To < Training.From.PlusMonths(1))
            return new Refusal("training-too-short", "Supervised training lasts at least a month.", Article, "to");
        if (Training.Supervisor is not { } supervisor) return null;
        if (!IsExperienced(register, supervisor))
            return new Refusal(
                "supervisor-too-new", "Name a colleague who had been approved for a year.", Article, "supervisor");

        return SupervisorTraded >= Training.ActiveSince
            ? null
            : new Refusal(
                "supervisor-inactive", "Name a colleague who traded in the six months before.", Article, "supervisor");
    }

    /// <summary>Appendix 3.7, 1.2. One whom the exchange set up counts from the day on which its firm joined.</summary>
    bool IsExperienced(MemberRegister register, UserId id) =>
        id != Id
        && register.Users.GetValueOrDefault(id) is { Approval: TraderApproval.Approved, Member: { } firm } trader
        && firm == register.Users[Id].Member
        && (trader.ApprovalDate ?? register.Members[firm].Since).PlusYears(1) <= Training.From;
}

[Stored("membership/training-recorded")]
internal sealed record TrainingRecorded(UserId Id, Training Training) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) =>
        register.Users[Id] = register.Users[Id] with { Training = [.. register.Users[Id].Training, Training] };
}
