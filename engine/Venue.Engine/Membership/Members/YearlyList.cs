namespace Venue.Engine.Membership;

internal sealed record Employee(string Name, string Position)
{
    public Refusal? Check() => Text.Required(Name, "name") ?? Text.Required(Position, "position");
}

/// <summary>
/// Within a month of the end of its financial year, a securities member lists its directors, officers and employees
/// (Malta Stock Exchange Bye-laws 3.09.04).
/// </summary>
/// <param name="YearEndMonth">Its financial year ends with this month.</param>
/// <param name="AskedThrough">No year that ended by this day is asked for.</param>
/// <param name="DueBy">While a list is awaited.</param>
internal sealed record YearlyList(
    int YearEndMonth,
    IReadOnlyList<Employee> Employees,
    LocalDate AskedThrough,
    LocalDate? Filed = null,
    LocalDate? DueBy = null,
    bool Overdue = false)
{
    public LocalDate NextYearEnd => EndIn(AskedThrough.Year) is var end && end > AskedThrough
        ? end
        : EndIn(AskedThrough.Year + 1);

    /// <summary>Until a member says otherwise, its year is the calendar's.</summary>
    public static YearlyList Of(MemberRegister register, Member member) =>
        register.YearlyLists.GetValueOrDefault(member.Id) ?? new(12, [], member.Since);

    public static IEnumerable<Due> Agenda(MemberRegister register)
    {
        foreach (var member in register.Members.Values.Where(each => each.Current(Market.Securities).Any()))
        {
            var list = Of(register, member);

            yield return list is { DueBy: { } last, Overdue: false }
                ? Due.After(last, _ => new YearlyListOverdue(member.Id, list with { Overdue = true }))
                : Due.After(list.NextYearEnd, now => new YearlyListAsked(member.Id, list.Asked(VenueTime.DateOf(now))));
        }
    }

    /// <summary>If several years have ended, only the last is asked for.</summary>
    YearlyList Asked(LocalDate today)
    {
        var end = EndIn(today.Year) < today ? EndIn(today.Year) : EndIn(today.Year - 1);
        var dueBy = end.PlusMonths(1).With(DateAdjusters.EndOfMonth);

        return this with { AskedThrough = end, DueBy = dueBy, Overdue = false };
    }

    LocalDate EndIn(int year) => new LocalDate(year, YearEndMonth, 1).With(DateAdjusters.EndOfMonth);
}

/// <summary>A list that is awaited stays due.</summary>
[Stored("membership/set-financial-year")]
internal sealed record SetFinancialYear(MemberId Member, int EndMonth) : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context)
    {
        if (register.MemberSeenBy(context.Actor, Member) is not { } member)
            return MembershipRefusals.UnknownMember(Member);
        if (EndMonth is < 1 or > 12) return new Refusal("bad-month", "A month is from 1 to 12.", Field: "endMonth");

        var list = YearlyList.Of(register, member);
        var through = LocalDate.Max(list.AskedThrough, context.Today.PlusMonths(-1));
        return new FinancialYearSet(Member, list with { YearEndMonth = EndMonth, AskedThrough = through });
    }
}

/// <summary>It gives the other employees, and confirms the directors and officers as they stand.</summary>
[Stored("membership/file-yearly-list")]
internal sealed record FileYearlyList(MemberId Member, IReadOnlyList<Employee> Employees) : ICommand<MemberRegister>
{
    const int MostEmployees = 2000;

    public Decision Decide(MemberRegister register, Context context)
    {
        var officers = register.Officers.GetValueOrDefault(Member)?.Officers ?? [];
        var confirmed = new DeclareOfficers(Member, officers).Decide(register, context);
        if (confirmed.Refusal is not null) return confirmed;
        if (Employees.Count > MostEmployees)
            return new Refusal("too-many", $"Name at most {MostEmployees:N0} employees.", Field: "employees");

        if (Employees.FirstRefusal(each => each.Check()) is { } refusal) return refusal with { Field = "employees" };

        var list = YearlyList.Of(register, register.Members[Member]);
        var filed = list with { Employees = Employees, Filed = context.Today, DueBy = null, Overdue = false };
        return Decision.Of([.. confirmed.Events, new YearlyListFiled(Member, filed)]);
    }
}

internal abstract record YearlyListEvent(MemberId Member, YearlyList List) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) => register.YearlyLists[Member] = List;
}

[Stored("membership/financial-year-set")]
internal sealed record FinancialYearSet(MemberId Member, YearlyList List) : YearlyListEvent(Member, List);

[Stored("membership/yearly-list-asked")]
internal sealed record YearlyListAsked(MemberId Member, YearlyList List) : YearlyListEvent(Member, List);

[Stored("membership/yearly-list-overdue")]
internal sealed record YearlyListOverdue(MemberId Member, YearlyList List) : YearlyListEvent(Member, List);

[Stored("membership/yearly-list-filed")]
internal sealed record YearlyListFiled(MemberId Member, YearlyList List) : YearlyListEvent(Member, List);
