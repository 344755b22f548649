namespace Venue.Engine.Repo;

/// <summary>A move between the requester and one dealer, by either of them.</summary>
/// <param name="Dealer">The requester says which. A dealer speaks only for itself.</param>
internal abstract record Move(string Id, MemberId? Dealer) : ICommand<RfqDesk>
{
    public Decision Decide(RfqDesk desk, Context context)
    {
        var member = context.Actor!.Member!.Value;
        if (!desk.Rfqs.TryGetValue(Id, out var rfq) || (member != rfq.Requester && rfq.With(member) is null))
            return RepoRefusals.UnknownRfq;
        if (desk.Directory.CheckMember(member, context.Actor.User, context.Now) is { } barred) return barred;
        if (rfq.With(member == rfq.Requester ? Dealer : member) is not { } talk)
            return new Refusal("unknown-dealer", "Name one of the dealers that you asked.", Field: "dealer");
        if (talk.Stage is NegotiationStage.Declined)
            return Refusal.Conflict("declined", "One side has declined, which ends this negotiation.");

        return Decide(desk, rfq, talk, context);
    }

    protected abstract Decision Decide(RfqDesk desk, Rfq rfq, Negotiation talk, Context context);
}

/// <summary>A dealer's quote, or the requester's counter to one. It is firm until it expires or is replaced.</summary>
[Stored("repo/price-rfq")]
internal sealed record PriceRfq(string Id, MemberId? Dealer, IReadOnlyList<ItemRate> Rates, int Seconds)
    : Move(Id, Dealer)
{
    protected override Decision Decide(RfqDesk desk, Rfq rfq, Negotiation talk, Context context)
    {
        var isCounter = context.Actor!.Member == rfq.Requester;
        var open = rfq.Items.Index().Where(each => each.Item.Trade is null).Select(each => each.Index);

        if (isCounter && talk.Stage is not NegotiationStage.Quoted)
            return Refusal.Conflict("no-quote", "A counter answers a dealer's quote.");
        if (Seconds is < 1 or > 36_000)
            return new Refusal("bad-life", "It stands for 1 to 36,000 seconds.", Field: "seconds");
        if (Rates.Count == 0 || Rates.Select(rate => rate.Item).Intersect(open).Count() < Rates.Count)
            return new Refusal(
                "bad-items", "Give one rate for each item that you price, of those still open.", Field: "rates");
        if (rfq.AllOrNothing && Rates.Count < rfq.Items.Count) return AcceptRfq.AllOrNothing("rates");

        var refusal = Rates.FirstRefusal(each => MoneyMarket.CheckRate(
            each.Rate, rfq.Items[each.Item].Terms.StartDate, rfq.Items[each.Item].Terms.EndDate, "rates"));
        if (refusal is not null) return refusal;

        var stage = isCounter ? NegotiationStage.Countered : NegotiationStage.Quoted;
        var until = Instant.Min(context.Now + Duration.FromSeconds(Seconds), rfq.Expires);
        return new RfqPriced(rfq.After(new Negotiation(talk.Dealer, stage, Rates, until, talk.Round + 1)));
    }
}

[Stored("repo/rfq-priced")]
internal sealed record RfqPriced(Rfq Rfq) : RfqEvent(Rfq);

[Stored("repo/decline-rfq")]
internal sealed record DeclineRfq(string Id, MemberId? Dealer) : Move(Id, Dealer)
{
    protected override Decision Decide(RfqDesk desk, Rfq rfq, Negotiation talk, Context context) =>
        new RfqDeclined(rfq.After(talk.Declined()));
}

[Stored("repo/rfq-declined")]
internal sealed record RfqDeclined(Rfq Rfq) : RfqEvent(Rfq);
