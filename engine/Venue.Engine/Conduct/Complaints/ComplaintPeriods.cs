namespace Venue.Engine.Conduct;

internal sealed record ComplaintPeriods(
    int DaysToComplain,
    int WorkingDaysToAcknowledge,
    int WeeksToProgress,
    int WeeksToInvestigate,
    int WeeksToAnswer,
    int DaysToRefer)
{
    /// <summary>EuroCCP Procedure VIII 2.6, 3.1, 3.3 and 4.2.</summary>
    public static ComplaintPeriods Usual { get; } = new(90, 5, 6, 8, 10, 10);
}

/// <summary>They hold for complaints that come in from now on.</summary>
[Stored("conduct/set-complaint-periods")]
internal sealed record SetComplaintPeriods(ComplaintPeriods Periods) : ICommand<ComplaintRegister>
{
    const int Longest = 1000;

    public Decision Decide(ComplaintRegister register, Context context)
    {
        var (complain, acknowledge, progress, investigate, answer, refer) = Periods;
        int[] all = [complain, acknowledge, progress, investigate, answer, refer];

        return all.All(each => each is >= 1 and <= Longest) && progress <= investigate && investigate <= answer
            ? new ComplaintPeriodsSet(Periods)
            : new Refusal("bad-parameter", $"Each period must be from 1 to {Longest:N0}, with the weeks in order.");
    }
}

[Stored("conduct/complaint-periods-set")]
internal sealed record ComplaintPeriodsSet(ComplaintPeriods Periods) : Event<ComplaintRegister>
{
    public override void Apply(ComplaintRegister register) => register.Periods = Periods;
}
