using Venue.Engine.Listing;

namespace Venue.Engine.Depository;

/// <summary>An issuer's notice of a corporate action. Each kind uses only some of it.</summary>
/// <param name="RecordDate">For a tender, the last day for accepting it.</param>
/// <param name="Amount">Cash for each share, or for a redemption the price in percent of nominal.</param>
/// <param name="New">So many new shares for each <paramref name="Old"/> held.</param>
/// <param name="Price">For rights, of a new share. Otherwise that at which fractions are paid, if they are.</param>
/// <param name="Interim">For rights and an optional dividend: the ISIN of the interim security.</param>
/// <param name="Deadline">The last day for elections.</param>
/// <param name="PaymentDate">Only a dividend can be paid later than the next business day.</param>
/// <param name="NewIsin">For a change of ISIN.</param>
/// <param name="Offeror">For a tender: the account that gets the shares. Without one, they are cancelled.</param>
internal sealed record ActionNotice(
    ActionKind Kind,
    Isin Isin,
    LocalDate RecordDate,
    decimal? Amount = null,
    long? New = null,
    long? Old = null,
    decimal? Price = null,
    decimal TaxRate = 0,
    LocalDate? PaymentDate = null,
    Isin? Interim = null,
    LocalDate? Deadline = null,
    Isin? NewIsin = null,
    AccountId? Offeror = null)
{
    internal bool HasElection => Kind is ActionKind.Rights or ActionKind.OptionalDividend;
}

/// <summary>Malta Stock Exchange Bye-laws 6.05, 7.10; Appendix 7.8, 2.0.</summary>
/// <param name="Message">The issuer's own reference, if the notice came as a message.</param>
[Stored("depository/announce-action")]
internal sealed record AnnounceAction(string Id, ActionNotice Notice, string? Message = null)
    : ICommand<CentralDepository>
{
    public Decision Decide(CentralDepository csd, Context context)
    {
        var issuer = context.Actor?.Member;
        if (!csd.Registers.TryGetValue(Notice.Isin, out var register) || (issuer ?? register.Reader) != register.Reader)
            return DepositoryRefusals.UnknownRegister(Notice.Isin);

        // The first two would end the listing.
        if (issuer is not null
            && Notice is { Kind: ActionKind.Redemption or ActionKind.IsinChange } or { Offeror: not null })
            return Refusal.Forbidden(
                "staff-only", "Send the depository notice of a redemption, a new ISIN or another's tender.");

        var message = $"notice {Notice.Isin} {Message}";
        if (Message is not null && csd.Messages.ContainsKey(message)) return DepositoryRefusals.Repeated;
        if ((Text.Optional(Message, "reference", 35) ?? Notice.Check(csd, register, context.Today)) is { } refusal)
            return refusal;

        var events = Announce(csd, register).ToList();
        var action = events.OfType<ActionAnnounced>().First().Action;
        if (Concerned(csd, register) is [_, ..] concerned) events.Add(new ParticipantsNotified(action, concerned));
        if (Message is not null) events.Add(new MessageTaken(message, context.Today));

        return Decision.Of(events);
    }

    /// <summary>Those who hold the security or have something to settle in it (Appendix 7.8, 2.1).</summary>
    static List<MemberId> Concerned(CentralDepository csd, Register register) =>
    [
        .. csd.Pending.Values.Where(it => it.Isin == register.Issue.Isin)
            .SelectMany(it => new[] { it.Deliverer.Participant, it.Receiver.Participant })
            .Concat(register.Holdings.Keys.Select(account => csd.Accounts[account].Participant).OfType<MemberId>())
            .Where(participant => participant != Leg.ClearingHouse)
            .Distinct()
            .OrderBy(participant => participant.Code, StringComparer.Ordinal),
    ];

    IEnumerable<IEvent> Announce(CentralDepository csd, Register register)
    {
        var (issue, calendar) = (register.Issue, csd.Calendar);
        var (outturn, adjustment) = Terms();
        var action = new CorporateAction(
            Id,
            Notice.Kind,
            issue.Isin,
            issue.Name,
            issue.Currency,
            calendar.Plus(Notice.RecordDate, -1),
            Notice.RecordDate,
            Notice.PaymentDate ?? calendar.After(Notice.RecordDate),
            outturn,
            TaxRate: Notice.TaxRate,
            Adjustment: adjustment);

        if (Notice.Kind is ActionKind.Tender) return Tenders.Announce(action, Notice);
        if (Notice is { Kind: ActionKind.IsinChange, NewIsin: { } next })
            return [new RegisterOpened(issue with { Isin = next }, Listed: false), new ActionAnnounced(action)];
        if (!Notice.HasElection) return [new ActionAnnounced(action)];

        var interim = new Issue(Notice.Interim!.Value, $"{issue.Name}, interim", InstrumentClass.Other, issue.Currency);

        return
        [
            new RegisterOpened(interim, Listed: false),
            new ActionAnnounced(action),
            new ActionAnnounced(ElectionAfter(action, interim, calendar)),
        ];
    }

    (Outturn, PriceAdjustment?) Terms()
    {
        var (amount, price, isin) = (Notice.Amount ?? 0, Notice.Price ?? 0, Notice.Isin);
        var (more, old) = (Notice.New ?? 1, Notice.Old ?? 1);

        return Notice.Kind switch
        {
            ActionKind.Dividend => (new(amount), new(-amount)),
            ActionKind.Bonus => (new(0, isin, more, old, FractionPrice: price), new(0, old, old + more)),
            ActionKind.Split => (new(0, isin, more, old, FractionPrice: price), new(0, old, more)),
            ActionKind.Rights => (new(0, Notice.Interim), new(price * more / old, old, old + more)),
            ActionKind.OptionalDividend => (new(0, Notice.Interim), new(-amount)),
            ActionKind.IsinChange => (new(0, Notice.NewIsin), null),
            ActionKind.Tender => (new(), null),
            _ => (new(amount / 100), null),
        };
    }

    CorporateAction ElectionAfter(CorporateAction first, Issue interim, BusinessCalendar calendar)
    {
        var shares = new Outturn(0, first.Isin, Notice.New!.Value, Notice.Old!.Value);
        var (isRights, price) = (Notice.Kind is ActionKind.Rights, Notice.Price ?? 0);

        return first with
        {
            Id = $"{Id}E",
            Kind = isRights ? ActionKind.Subscription : ActionKind.DividendOption,
            Isin = interim.Isin,
            Name = interim.Name,
            ExDate = null,
            RecordDate = Notice.Deadline!.Value,
            PaymentDate = calendar.After(Notice.Deadline.Value),
            Outturn = new(isRights ? 0 : Notice.Amount!.Value),
            Alternative = isRights ? shares with { Price = price } : shares with { FractionPrice = price },
            Adjustment = null,
            Follows = Id,
        };
    }
}

/// <summary>Until its ex date, or the close of a tender. An election falls with the action that it follows.</summary>
[Stored("depository/cancel-action")]
internal sealed record CancelAction(string Id) : ICommand<CentralDepository>
{
    public Decision Decide(CentralDepository csd, Context context)
    {
        if (!csd.Actions.TryGetValue(Id, out var action)) return DepositoryRefusals.UnknownAction(Id);
        if (action is not { Status: ActionStatus.Announced, Follows: null })
            return Refusal.Conflict(
                "too-late", "An action can be cancelled until its ex date, and not its election alone.");

        return Decision.Of(
        [
            .. csd.Actions.Values.Where(it => it.Id == Id || it.Follows == Id)
                .Select(it => new ActionCancelled(it with { Status = ActionStatus.Cancelled })),
            .. action.Kind is ActionKind.Tender ? csd.Lapse(action) : [],
        ]);
    }
}

[Stored("depository/action-announced")]
internal sealed record ActionAnnounced(CorporateAction Action) : ActionEvent(Action);

[Stored("depository/action-cancelled")]
internal sealed record ActionCancelled(CorporateAction Action) : ActionEvent(Action);

[Stored("depository/participants-notified")]
internal sealed record ParticipantsNotified(CorporateAction Action, IReadOnlyList<MemberId> Participants)
    : Event<CentralDepository>
{
    public override void Apply(CentralDepository csd) { }
}
