namespace Venue.Engine.Conduct;

/// <summary>Anyone affected may complain, in writing and in time (EuroCCP Procedure VIII 1, 2.5, 2.6).</summary>
[Stored("conduct/complain")]
internal sealed record Complain(Grievance Grievance, string CodeHash) : ICommand<ComplaintRegister>
{
    /// <summary>Strangers can write here, so the state has a bound.</summary>
    public const int MostUnread = 1000;

    public static Refusal TooMany { get; } =
        Refusal.Conflict("too-many-complaints", "No more can be taken here for now. Write to the exchange.");

    public Decision Decide(ComplaintRegister register, Context context)
    {
        if (Check(Grievance, register.Periods, context.Today) is { } refusal) return refusal;
        if (context.Actor is null && register.Open.Count(it => it.Status is ComplaintStatus.Received) >= MostUnread)
            return TooMany;

        var id = CaseIds.Next("CP", register.LastId, context.Now);
        return new ComplaintReceived(register.Receive(id, Grievance, context.Actor?.Member, CodeHash, context));
    }

    public static Refusal? Check(Grievance grievance, ComplaintPeriods periods, LocalDate today)
    {
        var (name, email, matter, remedy, aware, grounds) = grievance;
        var unfit = Text.Required(name, "name")
            ?? Text.Required(email, "email")
            ?? Text.Required(matter, "matter", Text.LongestNote)
            ?? Text.Required(remedy, "remedySought", Text.LongestNote)
            ?? Text.Optional(grounds, "groundsForDelay", Text.LongestNote);

        if (unfit is not null) return unfit;
        if (email.Split('@') is not [{ Length: > 0 }, { Length: > 0 }])
            return new Refusal("bad-email", "Give an address such as name@example.com.", Field: "email");
        if (aware > today) return new Refusal("bad-date", "That day has not come yet.", Field: "awareSince");

        return aware < today.PlusDays(-periods.DaysToComplain) && string.IsNullOrWhiteSpace(grounds)
            ? new Refusal(
                "too-late",
                $"After {periods.DaysToComplain} days a complaint must give its grounds for the delay.",
                Cite.EuroCcp("VIII 2.6"),
                "groundsForDelay")
            : null;
    }
}

[Stored("conduct/complaint-received")]
internal sealed record ComplaintReceived(Complaint Complaint) : ComplaintEvent(Complaint)
{
    public override void Apply(ComplaintRegister register)
    {
        base.Apply(register);
        register.LastId = Complaint.Id;
    }
}
