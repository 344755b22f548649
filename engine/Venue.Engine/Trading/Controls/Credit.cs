using Venue.Engine.Listing;
using Venue.Engine.Membership;

namespace Venue.Engine.Trading;

internal readonly record struct Debtor(MemberId Member, UserId User, TraderRights Rights)
{
    public static Debtor? Of(MemberId member, UserId user, TraderRights? rights) =>
        (rights?.Credit ?? rights?.FirmCredit) is null ? null : new(member, user, rights!);
}

/// <summary>A command that can add to what a member has open.</summary>
internal interface IUsesCredit : ICommand
{
    /// <summary>Whose limits it counts against, and what those are. None if it has no such limits.</summary>
    Debtor? Debtor { get; }

    /// <summary>What it would add, in the book's currency. It changes nothing.</summary>
    decimal ValueIn(Book book);

    /// <summary>The same command, telling the book what the member has used in all books.</summary>
    IUsesCredit With(CreditInUse used);
}

/// <summary>
/// A member's own limits on open and traded value. A book knows only its own orders, so each order brings with it what is
/// in use everywhere.
/// </summary>
internal static class CreditChecks
{
    public static decimal ValueOf(this Book book, Side side, Price limit, Price stop, long quantity) =>
        book.Instrument.Class.Value(book.WorstPrice(side, limit, stop), Math.Clamp(quantity, 0, Ceilings.Quantity));

    /// <summary>Nothing for an order that is no longer there.</summary>
    public static decimal OpenValueOf(this Book book, long id) => book.Orders.Find(id) is var slot and not Slots.None
        ? book.ValueOf(book.Orders[slot].Side, book.Orders[slot].Limit, book.Orders[slot].StopPrice, book.Orders[slot].Open)
        : 0;

    public static Refusal? CheckCredit(this Book book, IUsesCredit command)
    {
        if (command.Debtor is not var (member, user, rights)) return null;

        if (command is EnterOrder { Order: { Price.Exists: false, StopPrice.Exists: false } } && !book.LastPrice.Exists)
            return Refusal.Forbidden("credit-limit", "This has no price yet, so the order could be worth anything. Give it a limit.");

        var (value, used) = (command.ValueIn(book), rights.InUse ?? CreditInUse.None);
        return value <= 0 ? null : Check($"{member}", rights.FirmCredit, used.Firm) ?? Check($"{user}", rights.Credit, used.Trader);

        Refusal? Check(string whose, CreditLimits? limits, CreditUse use) => limits?.Breached(use, value) is var (what, most)
            ? Refusal.Forbidden(
                "credit-limit", $"This would take {whose} past its limit on {what}, {new Money(most, book.Instrument.Currency)}.")
            : null;
    }
}
