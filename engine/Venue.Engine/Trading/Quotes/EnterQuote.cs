using Venue.Engine.Membership;

namespace Venue.Engine.Trading;

/// <summary>
/// A market maker's one quote: two limit orders for the day, which replace its last two. A quote that is refused leaves
/// the last one standing (Malta Stock Exchange Bye-laws 4.08.27 to 4.08.30).
/// </summary>
[Stored("trading/enter-quote")]
internal sealed record EnterQuote(
    Owner Owner,
    Price Bid,
    long BidQuantity,
    Price Ask,
    long AskQuantity,
    string? ClientQuoteId = null,
    TraderRights? Rights = null) : BookCommand, IUsesCredit
{
    Debtor? IUsesCredit.Debtor => Debtor.Of(Owner.Member, Owner.User, Rights);

    decimal IUsesCredit.ValueIn(Book book) =>
        book.ValueOf(Side.Buy, Bid, Price.None, BidQuantity) + book.ValueOf(Side.Sell, Ask, Price.None, AskQuantity)
        - (book.MarketMaker(Owner.Member) is { } maker ? book.OpenValueOf(maker.Bid) + book.OpenValueOf(maker.Ask) : 0);

    IUsesCredit IUsesCredit.With(CreditInUse used) => this with { Rights = Rights! with { InUse = used } };

    protected override Refusal? Run(Book book)
    {
        if (book.MarketMaker(Owner.Member) is not { Appointed: true } maker) return QuoteRefusals.NotMarketMaker;
        if ((CheckOrders(book) ?? (maker.Waived ? null : CheckTerms(book))) is { } refusal) return refusal;

        book.RemoveQuote(maker, RemovalReason.QuoteReplaced);

        var id = book.NextOrderId;
        book.Raise(new QuoteEntered(Owner.Member, id, id + 1));
        book.Admit(id, OrderOn(Side.Buy));
        book.Admit(id + 1, OrderOn(Side.Sell));
        return null;
    }

    NewOrder OrderOn(Side side) => side is Side.Buy
        ? new(Owner, side, BidQuantity, Bid, ClientOrderId: ClientQuoteId)
        : new(Owner, side, AskQuantity, Ask, ClientOrderId: ClientQuoteId);

    Refusal? CheckOrders(Book book) =>
        book.CheckPhase()
        ?? Owner.Check()
        ?? Text.Optional(ClientQuoteId, "clientQuoteId", Text.LongestCode)
        ?? book.CheckPrincipalBid(Side.Buy, Owner)
        ?? book.CheckConflict(Owner)
        ?? At("bidQuantity", book.CheckQuantity(BidQuantity))
        ?? At("askQuantity", book.CheckQuantity(AskQuantity))
        ?? book.CheckPrice(Bid, "bid")
        ?? book.CheckPrice(Ask, "ask")
        ?? (Bid.Exists && Bid < Ask ? null : QuoteRefusals.Crossed)
        ?? book.CheckRights(OrderOn(Side.Buy), Rights)
        ?? book.CheckRights(OrderOn(Side.Sell), Rights)
        ?? CheckControls(book, OrderOn(Side.Buy), "bid")
        ?? CheckControls(book, OrderOn(Side.Sell), "ask")
        ?? book.CheckCredit(this);

    static Refusal? CheckControls(Book book, in NewOrder order, string side) =>
        book.CheckControls(order.Side, order.Price, Price.None, order.Quantity) is { } refusal
            ? At(refusal.Field is "price" ? side : $"{side}Quantity", refusal)
            : null;

    Refusal? CheckTerms(Book book)
    {
        var terms = book.QuotingTerms!;
        if (BidQuantity < terms.MinimumSize) return QuoteRefusals.TooSmall("bidQuantity", terms.MinimumSize);
        if (AskQuantity < terms.MinimumSize) return QuoteRefusals.TooSmall("askQuantity", terms.MinimumSize);

        return terms.Allows(Bid, Ask) ? null : QuoteRefusals.TooWide(terms.MaximumSpread);
    }

    static Refusal? At(string field, Refusal? refusal) => refusal is null ? null : refusal with { Field = field };
}

[Stored("trading/withdraw-quote")]
internal sealed record WithdrawQuote(MemberId Member) : BookCommand
{
    protected override Refusal? Run(Book book)
    {
        if (book.MarketMaker(Member) is not { } maker) return QuoteRefusals.NotMarketMaker;

        book.RemoveQuote(maker, RemovalReason.Cancelled);
        book.FollowOn();
        return null;
    }
}

/// <summary>The two orders follow.</summary>
[Stored("trading/quote-entered")]
internal sealed record QuoteEntered(MemberId Member, long Bid, long Ask) : Event<Book>
{
    public override void Apply(Book book) => book.Keep(book.MarketMaker(Member)! with { Bid = Bid, Ask = Ask });
}
