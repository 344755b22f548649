namespace Venue.Engine.Membership;

internal sealed record Objection(Instant Time, string From, string Text);

/// <summary>
/// Staff find an application complete. Its fee is invoiced, and it is posted for four weeks, from which the central
/// bank is exempt (Malta Stock Exchange Bye-laws 3.00.08, 3.00.10, 3.04.01.02).
/// </summary>
[Stored("membership/accept-application")]
internal sealed record AcceptApplication(string Id) : ApplicationCommand(Id)
{
    protected override bool Allows(ApplicationStatus status) => status is ApplicationStatus.Submitted;

    protected override Decision Decide(Application application, ApplicationDesk desk, Context context)
    {
        var form = application.Form;
        var accepted = new ApplicationAccepted(Id, application.Payer, form.Markets.Min());

        return form.CentralBank
            ? accepted
            : Decision.Of(accepted, new ApplicationPosted(Id, form.Name, form.Markets, context.Today.PlusWeeks(4)));
    }
}

/// <summary>Anyone may write to the exchange while the notice is posted.</summary>
[Stored("membership/object-to-application")]
internal sealed record ObjectToApplication(string Id, string From, string Objection) : ApplicationCommand(Id)
{
    public const int MostObjections = 200;

    protected override bool Allows(ApplicationStatus status) => status is ApplicationStatus.InReview;

    protected override Decision Decide(Application application, ApplicationDesk desk, Context context)
    {
        if (!(context.Today <= application.NoticeUntil))
            return Refusal.Conflict("notice-ended", "The notice has ended.", $"{MembershipRefusals.ByeLaws} 3.00.10");

        if ((Text.Required(From, "from") ?? Text.Required(Objection, "text", Text.LongestNote)) is { } refusal)
            return refusal;

        return application.Objections.Count < MostObjections
            ? new ObjectionMade(Id, new Objection(context.Now, From, Objection))
            : Refusal.Conflict("too-many-objections", "No more can be taken here. Write to the exchange.");
    }
}

[Stored("membership/application-accepted")]
internal sealed record ApplicationAccepted(string Id, Payer Payer, Market Market) : ApplicationEvent(Id), ICharges
{
    public IEnumerable<Charge> Charges(StreamId source) =>
        [new(Payer, Fee.Application, Market, Id, "Application for membership") { AtOnce = true }];

    public override Application Change(Application application) =>
        application with { Status = ApplicationStatus.InReview };
}

/// <param name="Until">The notice's last day.</param>
[Stored("membership/application-posted")]
internal sealed record ApplicationPosted(string Id, string Name, IReadOnlyList<Market> Markets, LocalDate Until)
    : ApplicationEvent(Id)
{
    public override Application Change(Application application) => application with { NoticeUntil = Until };
}

[Stored("membership/objection-made")]
internal sealed record ObjectionMade(string Id, Objection Objection) : ApplicationEvent(Id)
{
    public override Application Change(Application application) =>
        application with { Objections = [.. application.Objections, Objection] };
}
