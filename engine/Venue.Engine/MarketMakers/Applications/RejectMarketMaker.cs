namespace Venue.Engine.MarketMakers;

/// <summary>
/// The committee's rejection can be appealed for five working days. The board's bars the firm for twelve months (Malta
/// Stock Exchange Bye-laws 4.08.14 to 4.08.16, 4.08.20).
/// </summary>
[Stored("market-makers/reject")]
internal sealed record RejectMarketMaker(string Id, string Reasons) : ICommand<MarketMakerRegister>
{
    const int WorkingDaysToAppeal = 5;
    const int MonthsBarred = 12;

    public Decision Decide(MarketMakerRegister register, Context context)
    {
        if (register.Application(Id) is not { AwaitsDecision: true } application) return MarketMakerRefusals.NotNow;
        if (Text.Required(Reasons, "reasons", Text.LongestNote) is { } refusal) return refusal;

        if (application.Status is MakerApplicationStatus.Appealed)
            return new MakerAppealDismissed(
                application with { Status = MakerApplicationStatus.AppealDismissed, Reasons = Reasons },
                context.Today.PlusMonths(MonthsBarred));

        return new MakerApplicationRejected(application with
        {
            Status = MakerApplicationStatus.Rejected,
            Reasons = Reasons,
            AppealBy = register.Calendar.Plus(context.Today, WorkingDaysToAppeal),
        });
    }
}

/// <summary>The board has ten days (Malta Stock Exchange Bye-laws 4.08.16 to 4.08.18).</summary>
[Stored("market-makers/appeal")]
internal sealed record AppealMakerRejection(string Id, string Grounds) : ICommand<MarketMakerRegister>
{
    const int DaysToDecide = 10;

    public Decision Decide(MarketMakerRegister register, Context context)
    {
        if (register.Application(Id) is not { Status: MakerApplicationStatus.Rejected } application)
            return Refusal.Conflict(
                "no-appeal", "A rejection can be appealed once, within five working days.", Cite.ByeLaws("4.08.16"));
        if (Text.Required(Grounds, "grounds", Text.LongestNote) is { } refusal) return refusal;

        return new MakerRejectionAppealed(application with
        {
            Status = MakerApplicationStatus.Appealed,
            AppealGrounds = Grounds,
            DecideBy = context.Today.PlusDays(DaysToDecide),
        });
    }
}

[Stored("market-makers/application-rejected")]
internal sealed record MakerApplicationRejected(MakerApplication Application) : MakerApplicationEvent(Application);

[Stored("market-makers/rejection-appealed")]
internal sealed record MakerRejectionAppealed(MakerApplication Application) : MakerApplicationEvent(Application);

[Stored("market-makers/appeal-dismissed")]
internal sealed record MakerAppealDismissed(MakerApplication Application, LocalDate MayApplyFrom)
    : MakerApplicationEvent(Application)
{
    public override void Apply(MarketMakerRegister register)
    {
        base.Apply(register);
        register.MayApplyFrom[Application.Member] = MayApplyFrom;
    }
}

[Stored("market-makers/appeal-period-ended")]
internal sealed record AppealPeriodEnded(string Id) : Event<MarketMakerRegister>
{
    public override void Apply(MarketMakerRegister register) => register.Applications.RemoveAll(each => each.Id == Id);
}
