namespace Venue.Engine.Membership;

/// <summary>An applicant's first invoice is its application fee. A later one can only be for interest.</summary>
[Stored("membership/note-application-fee")]
internal sealed record NoteApplicationFee(string Id, string Invoice, bool Paid) : ICommand<ApplicationDesk>
{
    public Decision Decide(ApplicationDesk desk, Context context) =>
        desk.Live.TryGetValue(Id, out var application) && (application.Invoice ?? Invoice) == Invoice
            ? new ApplicationFeeNoted(Id, Invoice, Paid)
            : Decision.Nothing;
}

[Stored("membership/application-fee-noted")]
internal sealed record ApplicationFeeNoted(string Id, string Invoice, bool Paid) : ApplicationEvent(Id)
{
    public override Application Change(Application application) =>
        application with { Invoice = Invoice, FeePaid = Paid };
}

[Stored("membership/note-member-id")]
internal sealed record NoteMemberId(MemberId Member, Lei? Lei = null) : ICommand<ApplicationDesk>
{
    public Decision Decide(ApplicationDesk desk, Context context) => new MemberIdNoted(Member, Lei);
}

[Stored("membership/member-id-noted")]
internal sealed record MemberIdNoted(MemberId Member, Lei? Lei = null) : Event<ApplicationDesk>
{
    public override void Apply(ApplicationDesk desk)
    {
        desk.TakenIds.Add(Member);
        if (Lei is { } lei) desk.TakenLeis.Add(lei);
    }
}

[Stored("membership/note-revocation")]
internal sealed record NoteRevocation(Lei Lei) : ICommand<ApplicationDesk>
{
    public Decision Decide(ApplicationDesk desk, Context context) => new RevocationNoted(Lei);
}

[Stored("membership/revocation-noted")]
internal sealed record RevocationNoted(Lei Lei) : Event<ApplicationDesk>
{
    public override void Apply(ApplicationDesk desk) => desk.Revoked.Add(Lei);
}
