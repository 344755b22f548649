namespace Venue.Engine.Notices;

/// <param name="Id">That of the notice which announced it.</param>
/// <param name="Urgency">Why the notice was shorter than ten trading days, if it was.</param>
/// <param name="Withdrawal">Why it was withdrawn, if it was.</param>
internal sealed record RuleAmendment(
    string Id, string Title, LocalDate Announced, LocalDate Effective, string? Urgency, string? Withdrawal = null);

/// <summary>A substantive amendment normally has ten trading days' notice (MTS ACM Market Rules 2.4).</summary>
[Stored("notices/announce-rule-amendment")]
internal sealed record AnnounceRuleAmendment(string Title, string Body, LocalDate Effective, string? Urgency = null)
    : ICommand<NoticeBoard>
{
    const int TradingDaysOfNotice = 10;

    public Decision Decide(NoticeBoard board, Context context)
    {
        if ((Text.Required(Title, "title")
            ?? Text.Required(Body, "text", Text.LongestNote)
            ?? Text.Optional(Urgency, "urgency")) is { } refusal)
            return refusal;
        if (Effective < context.Today)
            return new Refusal("bad-date", "An amendment cannot take effect in the past.", Field: "effective");

        var earliest = BusinessCalendar.Target.Plus(context.Today, TradingDaysOfNotice);
        var urgency = Effective < earliest ? Urgency : null;
        if (Effective < earliest && string.IsNullOrWhiteSpace(urgency))
            return new Refusal(
                "notice-too-short",
                $"Choose {earliest.Iso()} or later, or say why it is urgent.",
                Cite.Acm("2.4"),
                "effective");

        var number = board.After(board.LastNotice, context.Today);
        var text = $"The tri-party market's rules change on {Effective.Iso()}.\n{Body}"
            + (urgency is null ? "" : $"\nThe notice is shorter than usual: {urgency}");

        return Decision.Of(
        [
            new NoticeIssued(number, NoticeKind.Rules, Title, text, null),
            new RuleAmendmentRecorded(new(number.Id('N'), Title, context.Today, Effective, urgency)),
        ]);
    }
}

/// <summary>Once it is in force, only another amendment undoes it.</summary>
[Stored("notices/withdraw-rule-amendment")]
internal sealed record WithdrawRuleAmendment(string Id, string Reason) : ICommand<NoticeBoard>
{
    public Decision Decide(NoticeBoard board, Context context)
    {
        if (!board.Amendments.TryGetValue(Id, out var amendment))
            return Refusal.Unknown("unknown-amendment", "No amendment was announced under that id.");
        if (Text.Required(Reason, "reason", Text.LongestNote) is { } refusal) return refusal;
        if (amendment.Withdrawal is not null || amendment.Effective <= context.Today)
            return Refusal.Conflict("wrong-status", "The amendment is in force, or was withdrawn.");

        var number = board.After(board.LastNotice, context.Today);
        return Decision.Of(
        [
            new NoticeIssued(number, NoticeKind.Rules, $"The amendment in notice {Id} is withdrawn", Reason, null),
            new RuleAmendmentRecorded(amendment with { Withdrawal = Reason }),
        ]);
    }
}

[Stored("notices/rule-amendment-recorded")]
internal sealed record RuleAmendmentRecorded(RuleAmendment Amendment) : Event<NoticeBoard>
{
    public override void Apply(NoticeBoard board) => board.Amendments[Amendment.Id] = Amendment;
}
