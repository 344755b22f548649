namespace Venue.Engine.Conduct;

/// <summary>The member's defence. Until the deadline a new one replaces it (MTS ACM Market Rules 26.2).</summary>
[Stored("conduct/reply-to-charge")]
internal sealed record ReplyToCharge(string Id, string Reply, bool WantsHearing) : CaseCommand(Id)
{
    protected override Decision Decide(DisciplinaryCase it, LocalDate today, BusinessCalendar calendar)
    {
        if (today > it.ReplyBy)
            return Refusal.Conflict("too-late", $"The last day to reply was {it.ReplyBy.Iso()}.", Cite.Acm("26.2"));
        if (Text.Required(Reply, "reply", Text.LongestNote) is { } refusal) return refusal;

        return new ChargeAnswered(it with { Reply = Reply, WantsHearing = WantsHearing });
    }
}

[Stored("conduct/record-hearing")]
internal sealed record RecordHearing(string Id, string Minutes) : CaseCommand(Id)
{
    protected override Decision Decide(DisciplinaryCase it, LocalDate today, BusinessCalendar calendar) =>
        Text.Required(Minutes, "minutes", Text.LongestNote) is { } refusal
            ? refusal
            : new MemberHeard(it with { Hearing = Minutes });
}

[Stored("conduct/charge-answered")]
internal sealed record ChargeAnswered(DisciplinaryCase Case) : CaseEvent(Case);

[Stored("conduct/member-heard")]
internal sealed record MemberHeard(DisciplinaryCase Case) : CaseEvent(Case);
