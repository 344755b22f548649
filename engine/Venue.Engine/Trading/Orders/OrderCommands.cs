using Venue.Engine.Membership;

namespace Venue.Engine.Trading;

[Stored("trading/enter-order")]
internal sealed record EnterOrder(NewOrder Order, TraderRights? Rights = null) : BookCommand
{
    protected override Refusal? Run(Book book) =>
        Text.Optional(Order.ClientOrderId, "clientOrderId", Text.LongestCode)
        ?? Order.Owner.Check()
        ?? book.CheckRights(Order, Rights)
        ?? book.Enter(book.NextOrderId, Order);
}

[Stored("trading/amend-order")]
internal sealed record AmendOrder(long Id, OrderChange Change, Reach Reach, TraderRights? Rights = null) : BookCommand
{
    protected override Refusal? Run(Book book) =>
        book.CheckRights(Id, Change, Reach, Rights) ?? book.Amend(Id, Change, Reach);
}

[Stored("trading/cancel-order")]
internal sealed record CancelOrder(long Id, Reach Reach) : BookCommand
{
    protected override Refusal? Run(Book book) => book.Cancel(Id, Reach);
}

[Stored("trading/cancel-orders")]
internal sealed record CancelOrders(Reach Reach) : BookCommand
{
    protected override Refusal? Run(Book book)
    {
        book.CancelAll(Reach);
        return null;
    }
}
