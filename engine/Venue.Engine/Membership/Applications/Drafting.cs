namespace Venue.Engine.Membership;

[Stored("membership/open-application")]
internal sealed record OpenApplication(string Id, string CodeHash, ApplicationForm Form) : ICommand<ApplicationDesk>
{
    public const int MostLive = 5000;

    public Decision Decide(ApplicationDesk desk, Context context)
    {
        if (Form.Check() is { } refusal) return refusal;
        if (desk.Live.ContainsKey(Id))
            return Refusal.Conflict("shown-once", "This request has opened an application, whose code is shown once.");

        if (desk.Live.Count >= MostLive)
            return Refusal.Conflict("too-many-applications", "Too many applications are open. Contact the exchange.");

        var closes = context.Today.PlusDays(Application.DraftDays);

        return new ApplicationOpened(new Application(Id, CodeHash, context.Now, Form) { ClosesOn = closes });
    }
}

[Stored("membership/save-application")]
internal sealed record SaveApplication(string Id, ApplicationForm Form) : ApplicationCommand(Id)
{
    protected override bool Allows(ApplicationStatus status) => status is ApplicationStatus.Draft;

    protected override Decision Decide(Application application, ApplicationDesk desk, Context context) =>
        Form.Check() ?? Decision.Of(new ApplicationSaved(Id, Form, context.Today.PlusDays(Application.DraftDays)));
}

/// <summary>Malta Stock Exchange Bye-laws 3.00.02, 3.05.02, 3.07.10.</summary>
[Stored("membership/submit-application")]
internal sealed record SubmitApplication(string Id) : ApplicationCommand(Id)
{
    protected override bool Allows(ApplicationStatus status) => status is ApplicationStatus.Draft;

    protected override Decision Decide(Application application, ApplicationDesk desk, Context context)
    {
        if (application.Missing().ToList() is [_, ..] missing)
            return new Refusal("incomplete", string.Join(' ', missing), $"{MembershipRefusals.ByeLaws}, Appendix 3.1");

        var lei = application.Form.Lei!.Value;
        if (desk.Revoked.Contains(lei)) return MembershipRefusals.Revoked;
        if (desk.TakenLeis.Contains(lei)) return MembershipRefusals.LeiInUse;
        if (desk.Waiting.TryGetValue(lei, out var from) && context.Today < from)
            return Refusal.Conflict(
                "too-soon", $"This firm may apply again from {from.Iso()}.", $"{MembershipRefusals.ByeLaws} 3.05.02");

        // Only a checked application holds the LEI: anyone can write another firm's on a form.
        return desk.Live.Values.Any(other => other.Form.Lei == lei && other.Status is ApplicationStatus.InReview)
            ? Refusal.Conflict("already-applied", "An application with this LEI is in review already.")
            : new ApplicationSubmitted(Id);
    }
}

[Stored("membership/withdraw-application")]
internal sealed record WithdrawApplication(string Id) : ApplicationCommand(Id)
{
    protected override bool Allows(ApplicationStatus status) => status <= ApplicationStatus.InReview;

    protected override Decision Decide(Application application, ApplicationDesk desk, Context context) =>
        Decision.Of(new ApplicationWithdrawn(Id), new ApplicationClosed(Id));
}

[Stored("membership/application-opened")]
internal sealed record ApplicationOpened(Application Application) : Event<ApplicationDesk>
{
    public override void Apply(ApplicationDesk desk) => desk.Live[Application.Id] = Application;
}

[Stored("membership/application-saved")]
internal sealed record ApplicationSaved(string Id, ApplicationForm Form, LocalDate ClosesOn) : ApplicationEvent(Id)
{
    public override Application Change(Application application) =>
        application with { Form = Form, ClosesOn = ClosesOn };
}

[Stored("membership/application-submitted")]
internal sealed record ApplicationSubmitted(string Id) : ApplicationEvent(Id)
{
    public override Application Change(Application application) =>
        application with { Status = ApplicationStatus.Submitted, ClosesOn = null };
}

[Stored("membership/application-withdrawn")]
internal sealed record ApplicationWithdrawn(string Id) : ApplicationEvent(Id)
{
    public override Application Change(Application application) =>
        application with { Status = ApplicationStatus.Withdrawn, Proposal = null };
}
