namespace Venue.Engine.Lending;

/// <summary>A written notice that requires a failure to be remedied, before it can be a default (10.1.b and i).</summary>
/// <param name="RemedyBy">Three business days on for income that is not passed on, and 30 days for anything else.</param>
internal sealed record RemedyNotice(
    string Id,
    string Agreement,
    MemberId From,
    MemberId To,
    DefaultGround Ground,
    string Notice,
    LocalDate Given,
    Instant RemedyBy)
{
    /// <summary>Income that a party owed by some day, and has still not paid.</summary>
    public static bool OwesIncome(LoanBook book, string agreement, MemberId party, LocalDate by) =>
        AwaitedLeg.Under(book, agreement)
            .Any(it => it.Leg.Sum is SumKind.Income && it.Creditor != party && it.IsOverdue(book, by));
}

[Stored("lending/require-remedy")]
internal sealed record RequireRemedy(string AgreementId, DefaultGround Ground, string Notice, string Salt)
    : ICommand<LoanBook>
{
    const int BusinessDaysForIncome = 3, DaysForOthers = 30, MostOpen = 20;

    public Decision Decide(LoanBook book, Context context)
    {
        if (Agreement.Find(book, AgreementId, context.Actor) is not { Status: AgreementStatus.Active } agreement)
            return LendingRefusals.UnknownAgreement;
        if (Text.Required(Notice, "notice", Text.LongestNote) is { } refusal) return refusal;

        var (from, given) = (context.Actor!.Member!.Value, book.NoticeDay(context.Now));
        var to = agreement.Other(from);

        if (Ground is not (DefaultGround.UnpaidSum or DefaultGround.UnremediedBreach))
            return new Refusal("bad-ground", "That ground has no time for a remedy.", Field: "ground");
        if (Ground is DefaultGround.UnpaidSum && !RemedyNotice.OwesIncome(book, AgreementId, to, context.Today))
            return DeclareDefault.NothingUnpaid(to);
        if (book.RemedyNotices.Values.Count(it => (it.Agreement, it.From) == (AgreementId, from)) >= MostOpen)
            return Refusal.Conflict("too-many", $"You have {MostOpen} notices open. Withdraw one first.");

        var last = Ground is DefaultGround.UnpaidSum
            ? book.Calendar.Plus(given, BusinessDaysForIncome)
            : given.PlusDays(DaysForOthers);
        var id = Reference.New("RN", context.Now, Salt);

        return new RemedyRequired(new(id, AgreementId, from, to, Ground, Notice, given, LoanBook.CloseOf(last)));
    }
}

/// <summary>The failure has been remedied, or the notice was a mistake.</summary>
[Stored("lending/withdraw-remedy-notice")]
internal sealed record WithdrawRemedyNotice(string Id) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context) =>
        book.RemedyNotices.TryGetValue(Id, out var it) && it.From == context.Actor?.Member
            ? new RemedyNoticeWithdrawn(it)
            : Refusal.Unknown("unknown-notice", "You have given no such notice.");
}

[Stored("lending/remedy-required")]
internal sealed record RemedyRequired(RemedyNotice Notice) : Event<LoanBook>
{
    public override void Apply(LoanBook book) => book.RemedyNotices[Notice.Id] = Notice;
}

[Stored("lending/remedy-notice-withdrawn")]
internal sealed record RemedyNoticeWithdrawn(RemedyNotice Notice) : Event<LoanBook>
{
    public override void Apply(LoanBook book) => book.RemedyNotices.Remove(Notice.Id);
}
