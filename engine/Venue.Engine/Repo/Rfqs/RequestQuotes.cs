namespace Venue.Engine.Repo;

/// <summary>Asks chosen dealers to price one item or a list. There is no minimum size (4.1.2, 4.1.3).</summary>
[Stored("repo/request-quotes")]
internal sealed record RequestQuotes(
    IReadOnlyList<RfqItem> Items, IReadOnlyList<MemberId> Dealers, bool AllOrNothing, int Minutes, string Salt)
    : ICommand<RfqDesk>
{
    const int MostItems = 50;
    const int MostDealers = 20;
    const int MostOpen = 200;

    public Decision Decide(RfqDesk desk, Context context)
    {
        var (directory, member) = (desk.Directory, context.Actor!.Member!.Value);
        if (directory.CheckMember(member, context.Actor.User, context.Now) is { } barred) return barred;
        if (Items.Count is 0 or > MostItems) return Bad($"Ask for 1 to {MostItems} items.", "items");
        if (Dealers.Count is 0 or > MostDealers) return Bad($"Choose 1 to {MostDealers} dealers.", "dealers");
        if (Minutes is < 1 or > 600) return Bad("A request lasts 1 to 600 minutes.", "minutes");
        if (desk.Rfqs.Values.Count(rfq => rfq.Requester == member) >= MostOpen)
            return new Refusal("too-many-orders", $"A member may have {MostOpen} open requests.", Kind: RefusalKind.Limit);

        foreach (var item in Items)
        {
            var refusal = item.Terms.Check(directory, member, Protocol.Rfq, context)
                ?? MoneyMarket.CheckAmount(item.Nominal, "nominal")
                ?? Dealers.Select(dealer => CheckDealer(directory, member, dealer, item, context.Now)).FirstOrDefault(
                    each => each is not null);
            if (refusal is not null) return refusal;
        }

        return new QuotesRequested(new Rfq(
            Reference.New("RQ", context.Now, Salt),
            context.Now,
            member,
            Items,
            AllOrNothing,
            Instant.Min(context.Now + Duration.FromMinutes(Minutes), directory.Hours.CloseOf(context.Today)),
            [.. Dealers.Distinct().Select(dealer => new Negotiation(dealer, NegotiationStage.Asked, []))]));
    }

    /// <summary>One answer for every cause, since a dealer's credit decisions are its own business.</summary>
    public static Refusal? CheckDealer(
        RepoDirectory directory, MemberId member, MemberId other, RfqItem item, Instant now)
    {
        var market = directory.Markets[item.Terms.Market];

        return directory.IsActive(other, now)
            && directory.CheckAccess(other, market, Protocol.Rfq) is null
            && directory.MayDeal(member, other, market)
                ? null
                : RepoRefusals.Bad(
                    "cannot-deal", $"You cannot deal with {other} in {market.Name}.", "3.1, 7.1", "dealers");
    }

    static Refusal Bad(string message, string field) => new("bad-request", message, Field: field);
}

[Stored("repo/quotes-requested")]
internal sealed record QuotesRequested(Rfq Rfq) : RfqEvent(Rfq);
