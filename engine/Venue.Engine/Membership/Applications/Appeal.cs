namespace Venue.Engine.Membership;

internal sealed record Appeal(string Grounds, LocalDate Date, bool? Upheld = null, string? Reasons = null);

/// <summary>A rejected firm may appeal once, while its application is still open.</summary>
[Stored("membership/lodge-appeal")]
internal sealed record AppealRejection(string Id, string Grounds) : ApplicationCommand(Id)
{
    protected override bool Allows(ApplicationStatus status) => status is ApplicationStatus.Rejected;

    protected override Decision Decide(Application application, ApplicationDesk desk, Context context)
    {
        if (application.Appeal is not null) return Refusal.Conflict("appealed", "There can be only one appeal.");

        return Text.Required(Grounds, "grounds", Text.LongestNote)
            ?? Decision.Of(new RejectionAppealed(Id, new Appeal(Grounds, context.Today)));
    }
}

/// <summary>It is heard by someone who had no part in the rejection. If upheld, the review goes on.</summary>
[Stored("membership/decide-appeal")]
internal sealed record HearAppeal(string Id, bool Uphold, string Reasons) : ApplicationCommand(Id)
{
    protected override bool Allows(ApplicationStatus status) => status is ApplicationStatus.Appealed;

    protected override Decision Decide(Application application, ApplicationDesk desk, Context context)
    {
        var (user, rejection) = (context.Actor!.User, application.Decision!);

        if (user == rejection.ProposedBy || user == rejection.ConfirmedBy)
            return Refusal.Forbidden("own-decision", "An appeal is heard by someone who had no part in the decision.");

        if (Text.Required(Reasons, "reasons", Text.LongestNote) is { } refusal) return refusal;

        var heard = new AppealHeard(Id, Uphold, Reasons);

        return Uphold ? heard : Decision.Of(heard, new ApplicationClosed(Id));
    }
}

[Stored("membership/rejection-appealed")]
internal sealed record RejectionAppealed(string Id, Appeal Appeal) : ApplicationEvent(Id)
{
    public override Application Change(Application application) =>
        application with { Status = ApplicationStatus.Appealed, Appeal = Appeal, ClosesOn = null };
}

[Stored("membership/appeal-heard")]
internal sealed record AppealHeard(string Id, bool Upheld, string Reasons) : ApplicationEvent(Id)
{
    public override Application Change(Application application) => application with
    {
        Status = Upheld ? ApplicationStatus.InReview : ApplicationStatus.Rejected,
        Decision = Upheld ? null : application.Decision,
        Appeal = application.Appeal! with { Upheld = Upheld, Reasons = Reasons },
    };

    public override void Apply(ApplicationDesk desk)
    {
        base.Apply(desk);
        if (Upheld) desk.Waiting.Remove(desk.Live[Id].Form.Lei!.Value);
    }
}
