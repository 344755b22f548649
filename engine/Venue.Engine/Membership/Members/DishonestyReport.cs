namespace Venue.Engine.Membership;

internal enum EmployeeMeasure
{
    Suspended,
    Dismissed,
}

internal enum DishonestyReportStatus
{
    Reported,

    /// <summary>Staff have read it, and done what it calls for.</summary>
    Noted,
    Withdrawn,
}

/// <param name="On">The day of the suspension or dismissal.</param>
/// <param name="Late">It came after the next working day.</param>
/// <param name="Outcome">What staff did, or why it was withdrawn.</param>
internal sealed record DishonestyReport(
    string Id,
    MemberId Member,
    Employee Employee,
    EmployeeMeasure Measure,
    LocalDate On,
    string Details,
    Instant Reported,
    bool Late,
    DishonestyReportStatus Status,
    string? Outcome = null);

/// <summary>Malta Stock Exchange Bye-laws 3.09.05.</summary>
[Stored("membership/report-dishonesty")]
internal sealed record ReportDishonesty(
    MemberId Member, Employee Employee, EmployeeMeasure Measure, LocalDate On, string Details)
    : ICommand<MemberRegister>
{
    const int MostOpen = 50;

    public Decision Decide(MemberRegister register, Context context)
    {
        if (register.MemberSeenBy(context.Actor, Member) is null) return MembershipRefusals.UnknownMember(Member);
        if ((Employee.Check() ?? Text.Required(Details, "details", Text.LongestNote)) is { } refusal) return refusal;
        if (On > context.Today || On < context.Today.PlusYears(-10))
            return new Refusal("bad-date", "Give a day in the last ten years, and not one to come.", Field: "on");

        var own = register.DishonestyReports.FindAll(it => it.Member == Member);
        if (own.Find(IsSame) is { } same)
            return Refusal.Conflict("already-reported", $"Report {same.Id} says so already.");
        if (own.Count(it => it.Status is DishonestyReportStatus.Reported) >= MostOpen)
            return Refusal.Conflict("too-many", $"At most {MostOpen} reports can wait for staff.");

        var id = CaseIds.Next("ER", register.DishonestyReports.LastOrDefault()?.Id, context.Now);
        var late = context.Today > register.Calendar.Plus(On, 1);
        return new DishonestyReported(
            new(id, Member, Employee, Measure, On, Details, context.Now, late, DishonestyReportStatus.Reported));
    }

    bool IsSame(DishonestyReport it) => it.Status is not DishonestyReportStatus.Withdrawn
        && (it.Employee.Name, it.Measure, it.On) == (Employee.Name, Measure, On);
}

/// <summary>A report that was wrong can be withdrawn even after it was noted.</summary>
[Stored("membership/close-dishonesty-report")]
internal sealed record CloseDishonestyReport(MemberId Member, string Id, bool Withdraw, string Reason)
    : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context)
    {
        if (register.MemberSeenBy(context.Actor, Member) is null) return MembershipRefusals.UnknownMember(Member);
        if (register.DishonestyReports.Find(it => it.Id == Id && it.Member == Member) is not { } report)
            return Refusal.Unknown("unknown-report", "The member has made no such report.");
        if (Text.Required(Reason, "reason", Text.LongestNote) is { } refusal) return refusal;

        var status = Withdraw ? DishonestyReportStatus.Withdrawn : DishonestyReportStatus.Noted;
        return report.Status == status || report.Status is DishonestyReportStatus.Withdrawn
            ? Refusal.Conflict("wrong-status", $"The report is {report.Status.Word()}.")
            : new DishonestyReportClosed(report with { Status = status, Outcome = Reason });
    }
}

[Stored("membership/dishonesty-reported")]
internal sealed record DishonestyReported(DishonestyReport Report) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) => register.DishonestyReports.Add(Report);
}

[Stored("membership/dishonesty-report-closed")]
internal sealed record DishonestyReportClosed(DishonestyReport Report) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) =>
        register.DishonestyReports[register.DishonestyReports.FindIndex(it => it.Id == Report.Id)] = Report;
}
