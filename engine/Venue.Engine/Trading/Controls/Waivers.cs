namespace Venue.Engine.Trading;

/// <summary>Lets one order past the book's limits, until the day closes.</summary>
/// <param name="Price">Its limit. None for an order without one.</param>
/// <param name="Quantity">The most that it may be for.</param>
internal sealed record Waiver(string Id, MemberId Member, Side Side, Price Price, long Quantity, string Reason)
{
    public bool Covers(MemberId member, Side side, Price limit, long quantity) =>
        (member, side, limit) == (Member, Side, Price) && quantity <= Quantity;
}

/// <summary>At the member's request (Delegated Regulation (EU) 2017/584, Article 20(2)(d)).</summary>
[Stored("trading/grant-waiver")]
internal sealed record GrantWaiver(Waiver Waiver) : BookCommand
{
    protected override Refusal? Run(Book book)
    {
        var refusal = Text.Required(Waiver.Reason, "reason")
            ?? book.CheckQuantity(Waiver.Quantity)
            ?? book.CheckCeilings(Waiver.Price, Waiver.Quantity)
            ?? book.CheckPrice(Waiver.Price);
        if (refusal is null) book.Raise(new WaiverGranted(Waiver));

        return refusal;
    }
}

[Stored("trading/withdraw-waiver")]
internal sealed record WithdrawWaiver(string Id) : BookCommand
{
    protected override Refusal? Run(Book book)
    {
        if (!book.Waivers.Exists(it => it.Id == Id)) return Refusal.Unknown("unknown-waiver", "It is used, or has lapsed.");

        book.Raise(new WaiverEnded(Id, Used: false));
        return null;
    }
}

[Stored("trading/waiver-granted")]
internal sealed record WaiverGranted(Waiver Waiver) : Event<Book>
{
    public override void Apply(Book book) => book.Waivers.Add(Waiver);
}

[Stored("trading/waiver-ended")]
internal sealed record WaiverEnded(string Id, bool Used) : Event<Book>
{
    public override void Apply(Book book) => book.Waivers.RemoveAll(it => it.Id == Id);
}
