using Venue.Engine.Depository;
using Venue.Engine.Listing;
using static Venue.Engine.Tests.Depository.Vault;

namespace Venue.Engine.Tests.Depository;

public sealed class ActionClashTests
{
    readonly Vault vault = new();

    Outcome Dividend(string id, string date, decimal amount) => vault.Send(
        new AnnounceAction(id, new(ActionKind.Dividend, Share, On(date), Amount: amount)) { LastPrice = 2.48m });

    Outcome Units(string id, ActionKind kind, string date) =>
        vault.Send(new AnnounceAction(id, new(kind, Share, On(date), New: 10, Old: 1)));

    [Fact]
    public void Dividends_together_stay_below_the_price()
    {
        Dividend("A", "2027-01-05", 2.48m).Refused("bad-corporate-action");
        Dividend("B", "2027-01-05", 2).Accepted();
        Dividend("C", "2027-01-04", 0.5m).Refused("bad-corporate-action");

        Assert.Equal(1.5m, new PriceAdjustment(-2).Of(1.5m));
    }

    [Fact]
    public void A_dividend_or_a_bonus_issue_is_announced_once()
    {
        Dividend("A", "2027-01-05", 0.1m).Accepted();
        Dividend("B", "2027-01-05", 0.1m).Refused("already-announced");
        Dividend("C", "2027-01-05", 0.2m).Accepted();
        Units("D", ActionKind.Bonus, "2027-01-06").Accepted();
        Units("E", ActionKind.Bonus, "2027-01-06").Refused("already-announced");
    }

    [Fact]
    public void No_split_or_bonus_issue_multiplies_a_dividend_that_is_announced()
    {
        Dividend("A", "2027-01-12", 0.1m).Accepted();

        Units("B", ActionKind.Split, "2027-01-05").Refused("action-in-the-way");
        Units("C", ActionKind.Bonus, "2027-01-05").Refused("action-in-the-way");
    }

    /// <summary>The usufruct is on 400 old shares, and the buyer of 100 is owed 10 by a seller who has none.</summary>
    [Theory]
    [InlineData("A", "B")]
    [InlineData("B", "A")]
    public void With_one_record_date_the_dividend_is_on_the_old_shares_whatever_the_ids(string dividend, string split)
    {
        vault.Encumber(Own(Alfa), EncumbranceKind.Usufruct, 400).Accepted();
        vault.Trade(Bravo, Charlie, 100, 2);
        Dividend(dividend, "2027-01-05", 0.1m).Accepted();
        Units(split, ActionKind.Split, "2027-01-05").Accepted();
        vault.To("01-06T10:00");
        var paid = vault.Send(new FundAction(dividend, 100)).Only<HoldersPaid>().Payments;

        Assert.Equal(0.238m, vault.All<ExDateReached>().Aggregate(2.48m, (price, it) => it.Action.Adjustment!.Of(price)));
        Assert.Equal([40m, 60m], paid.Select(it => it.Net));
        Assert.Equal(-10, vault.Csd.Pending.Values.Single(it => it.Kind is InstructionKind.Claim).Cash.Amount);
    }

    /// <summary>Only data from an earlier version can have a register of a bond that has matured.</summary>
    [Theory]
    [InlineData("2020-06-30")]
    [InlineData("2026-12-22")]
    public void Debt_whose_usual_notice_is_past_is_redeemed_at_once(string maturity)
    {
        var terms = new BondTerms(0, 0, DayCount.ActualActual, On("2020-01-01"), On(maturity));
        var bill = new Issue(Interim, "Bill", InstrumentClass.TreasuryBill, Currency.Eur, terms);

        var action = vault.Send(new NoteListedIssue(bill)).Only<ExDateReached>().Action;
        vault.Give(Own(Bravo), 500, Interim);
        vault.To("12-22T10:00");
        vault.Send(new FundAction(action.Id, 500)).Accepted();

        Assert.Equal((0, 500m), (vault.Holds(Bravo, Interim), vault.Cash(Bravo)));
    }
}
