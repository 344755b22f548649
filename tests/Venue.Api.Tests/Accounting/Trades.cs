using static Venue.Api.Tests.Accounting.Happening;

namespace Venue.Api.Tests.Accounting;

/// <summary>Order-book trades between two brokers' clients, which the depository settles by itself.</summary>
static class Trades
{
    public static async Task OnTime(Cell cell)
    {
        var (seller, buyer) = (await cell.Admit("seller", true), await cell.Admit("buyer", true));
        await cell.IssueTo(seller);

        AroundTheExDate(cell, seller, buyer);
        if (cell.Happening.IsDefault) cell.On(cell.Happening.Day - 1, 14, () => cell.DeclareInsolvent(buyer));
    }

    /// <summary>One trade on the last day with the entitlement, and one on the ex date unless the book has ended.</summary>
    public static void AroundTheExDate(Cell cell, Owner seller, Owner buyer)
    {
        var (it, day, trade) = (cell.Happening, cell.Happening.Day, "");

        cell.On(day - 2, 10, () => cell.Trade(day - 2, seller, buyer));
        cell.On(day - 1, 10, async () =>
        {
            var price = cell.Quoted(cell.Price);
            if (it is Redemption or IsinChange)
                Assert.Equal(409, (await buyer.Trader.Order("buy", cell.Lot, price, cell.Security)).Status);
            else
                trade = await cell.Trade(day - 1, seller, buyer, it is not Mistrade);
        });

        if (it is Mistrade) cell.On(day, 10, () => cell.DeclareMistrade(trade));
        if (it is Tender || it.HasInterim) Takes(cell, it is Tender ? day : day + 3, buyer);
    }

    /// <summary>The seller holds its delivery back over the event.</summary>
    public static async Task Failing(Cell cell)
    {
        var (seller, buyer) = (await cell.Admit("seller", true), await cell.Admit("buyer", true));
        var (it, day) = (cell.Happening, cell.Happening.Day);
        await cell.IssueTo(seller);

        cell.On(day - 4, 10, () => cell.Trade(day - 4, seller, buyer));
        HoldBack(cell, day - 3, seller);
        cell.On(day - 1, 10, async () =>
            Assert.Equal("failing", (await Cell.Instruction(buyer, "receive")).Text("status")));

        if (it.IsDefault) cell.On(day - 1, 14, () => cell.DeclareInsolvent(seller));
        if (it is Tender) Protects(cell, seller, buyer);
        if (it.HasInterim) Takes(cell, day + 3, buyer);
    }

    /// <summary>A client sells what it has not got. Its broker buys in from a supplier, who is late too.</summary>
    public static async Task UnderBuyIn(Cell cell)
    {
        var (seller, buyer) = (await cell.Admit("seller", true), await cell.Admit("buyer", true));
        var supplier = await cell.Admit("supplier", true);
        var (it, day, wrong) = (cell.Happening, cell.Happening.Day, "");
        await cell.IssueTo(supplier);

        cell.On(0, 10, () => cell.Trade(0, seller, buyer));
        if (it is Mistrade)
        {
            cell.On(day - 5, 10, async () => wrong = await BuyIn(cell, day - 5, supplier, seller, counts: false));
            cell.On(day - 4, 10, () => cell.DeclareMistrade(wrong));
        }

        cell.On(day - 4, 10, () => BuyIn(cell, day - 4, supplier, seller));
        HoldBack(cell, day - 3, supplier);

        if (it.IsDefault) cell.On(day - 1, 14, () => cell.DeclareInsolvent(seller));
        if (it is Tender) Protects(cell, supplier, buyer, seller);
        if (it.HasInterim) Takes(cell, day + 3, buyer);
    }

    /// <summary>The same, but it buys on the ex date, and so must find for itself what the event gives.</summary>
    public static async Task BoughtInEx(Cell cell)
    {
        var (seller, buyer) = (await cell.Admit("seller", true), await cell.Admit("buyer", true));
        var supplier = await cell.Admit("supplier", true);
        var (it, day, wrong) = (cell.Happening, cell.Happening.Day, "");
        await cell.IssueTo(supplier);

        cell.On(0, 10, () => cell.Trade(0, seller, buyer));
        cell.On(day - 1, 10, async () =>
        {
            wrong = await BuyIn(cell, day - 1, supplier, seller, it is not Mistrade, it is Split ? 2 * cell.Lot : null);
            if (it is Bonus or BonusReversed) await cell.Trade(day - 1, supplier, seller, units: cell.Lot / 4);
        });

        if (it.IsDefault) cell.On(day - 1, 14, () => cell.DeclareInsolvent(supplier));
        if (it is not Mistrade) return;

        cell.On(day, 10, () => cell.DeclareMistrade(wrong));
        cell.On(day, 10, () => BuyIn(cell, day, supplier, seller));
    }

    public static void HoldBack(Cell cell, int day, Owner seller)
    {
        cell.On(day, 10, async () =>
            (await seller.Trader.Post($"/settlements/{(await Cell.Instruction(seller, "deliver")).Text("id")}/hold"))
            .Succeeded());
        cell.On(cell.Happening.Lifted, 10, async () =>
        {
            foreach (var held in (await Cell.Unsettled(seller)).Where(it => it.Text("onHold") is "true"))
                (await seller.Trader.Post($"/settlements/{held.Text("id")}/release")).Succeeded();
        });
    }

    /// <summary>By then the buyer should have what it elects with.</summary>
    public static void Takes(Cell cell, int day, Owner buyer) => cell.On(day, 10, () =>
    {
        cell.Chooses(buyer);
        return cell.Elect(buyer);
    });

    /// <summary>Each buyer in a chain asks its seller for the tender's price. The holder at its end tenders.</summary>
    /// <param name="holder">None if the seller cannot tender, and so pays the price and keeps the securities.</param>
    public static void Protects(Cell cell, Owner? holder, params Owner[] buyers) =>
        cell.On(cell.Happening.Day - 1, 10, async () =>
        {
            cell.Chooses(buyers[0], against: holder is null ? cell.Owners[0] : null);
            foreach (var buyer in buyers)
            {
                var purchase = await Cell.Instruction(buyer, "receive");
                (await buyer.Trader.Post($"/settlements/{purchase.Text("id")}/buyer-protection")).Succeeded();
            }

            if (holder is not null) await cell.Elect(holder);
        });

    static async Task<string> BuyIn(
        Cell cell, int day, Owner supplier, Owner seller, bool counts = true, long? units = null)
    {
        var fail = (await Cell.Instruction(seller, "deliver")).Text("id");
        var detail = await cell.Trade(day, supplier, seller, counts, buysForItself: true, units);
        (await seller.Trader.Post($"/settlements/{fail}/remedies", new { kind = "buy-in", detail })).Succeeded();

        return detail;
    }
}
