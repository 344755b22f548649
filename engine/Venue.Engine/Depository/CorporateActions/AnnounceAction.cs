using Venue.Engine.Listing;

namespace Venue.Engine.Depository;

/// <summary>An issuer's notice of a corporate action. Each kind uses only some of it.</summary>
/// <param name="Amount">Cash for each share, or for a redemption the price in percent of nominal.</param>
/// <param name="New">So many new shares for each <paramref name="Old"/> held.</param>
/// <param name="Price">For rights, of a new share. Otherwise that at which fractions are paid, if they are.</param>
/// <param name="Interim">For rights and an optional dividend: the ISIN of the interim security.</param>
/// <param name="Deadline">The last day for elections.</param>
/// <param name="PaymentDate">Only a dividend can be paid later than the next business day.</param>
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
    LocalDate? Deadline = null)
{
    internal bool HasElection => Kind is ActionKind.Rights or ActionKind.OptionalDividend;
}

/// <summary>Malta Stock Exchange Bye-laws 6.05, 7.10; Appendix 7.8, 2.0.</summary>
[Stored("depository/announce-action")]
internal sealed record AnnounceAction(string Id, ActionNotice Notice) : ICommand<CentralDepository>
{
    public Decision Decide(CentralDepository csd, Context context)
    {
        var issuer = context.Actor?.Member;
        if (!csd.Registers.TryGetValue(Notice.Isin, out var register) || (issuer ?? register.Reader) != register.Reader)
            return DepositoryRefusals.UnknownRegister(Notice.Isin);

        // It would end the listing.
        if (issuer is not null && Notice.Kind is ActionKind.Redemption)
            return Refusal.Forbidden("staff-only", "Send the notice of an early redemption to the depository.");

        if (Notice.Check(csd, register, context.Today) is { } refusal) return refusal;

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
        if (!Notice.HasElection) return new ActionAnnounced(action);

        var interim = new Issue(Notice.Interim!.Value, $"{issue.Name}, interim", InstrumentClass.Other, issue.Currency);

        return Decision.Of(
            new RegisterOpened(interim, Listed: false),
            new ActionAnnounced(action),
            new ActionAnnounced(ElectionAfter(action, interim, calendar)));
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

/// <summary>Until its ex date. An election falls with the action that it follows.</summary>
[Stored("depository/cancel-action")]
internal sealed record CancelAction(string Id) : ICommand<CentralDepository>
{
    public Decision Decide(CentralDepository csd, Context context)
    {
        if (!csd.Actions.TryGetValue(Id, out var action)) return DepositoryRefusals.UnknownAction(Id);
        if (action is not { Status: ActionStatus.Announced, Follows: null })
            return Refusal.Conflict(
                "too-late", "An action can be cancelled until its ex date, and not its election alone.");

        return Decision.Of(csd.Actions.Values.Where(it => it.Id == Id || it.Follows == Id)
            .Select(it => new ActionCancelled(it with { Status = ActionStatus.Cancelled })));
    }
}

[Stored("depository/action-announced")]
internal sealed record ActionAnnounced(CorporateAction Action) : ActionEvent(Action);

[Stored("depository/action-cancelled")]
internal sealed record ActionCancelled(CorporateAction Action) : ActionEvent(Action);
