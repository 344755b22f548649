using Venue.Engine.Clearing;
using Venue.Engine.Membership;

namespace Venue.Engine.Tests.Clearing;

/// <summary>
/// A clearing house on Monday 4 January 2027, with one share at 10 that is held elsewhere, and no minimums.
/// </summary>
sealed class Ccp
{
    public static readonly Isin Share = Isin.WithCheckDigit("ZZ000000001");
    public static readonly Isin Other = Isin.WithCheckDigit("ZZ000000002");
    public static readonly MemberId A = new("AAAAA");
    public static readonly MemberId B = new("BBBBB");
    public static readonly MemberId C = new("CCCCC");

    int trades;

    /// <param name="rich">Whether everyone has deposited so much that no call is made.</param>
    public Ccp(string market = "austria", bool rich = true, bool heldHere = false)
    {
        Send(new ChangeSettings(new(MinimumMargin: 0, MinimumContribution: 0, ExposureMultiple: 100)));
        Send(new SetBank(new("SAMPMTMT", "Bank", "AA")));
        foreach (var isin in new[] { Share, Other })
        {
            Send(new NoteClearable(new(isin, "Share", Currency.Eur, false, 10, market) { HeldHere = heldHere }));
            Send(new MarkCleared(isin, Cleared: true));
        }

        foreach (var firm in new[] { A, B, C })
        {
            Send(new NoteClearingStanding(
                new(firm, firm.Code, Market.Clearing, StandingStatus.Active, MarketTerms.None, [])));
            Send(new Choose(firm, new(Currency.Eur, RegistrationName: "DEFAULT")));
            Send(new DesignateBank(firm, Currency.Eur, "SAMPMTMT"));
            Send(new DesignateBank(firm, Currency.Gbp, "SAMPMTMT"));
            Send(new MoveCollateral(firm, Purpose.ClientMargin, "EUR", 700));
            foreach (var purpose in Enum.GetValues<Purpose>().Where(_ => rich))
                Send(new MoveCollateral(firm, purpose, "EUR", 1_000_000_000));
        }
    }

    public Stream<ClearingHouse> Stream { get; } = new(At("2027-01-04T10:00"));

    public ClearingHouse House => Stream.State;

    /// <summary>Each open position as its firm, quantity, cash and day of January.</summary>
    public string[] Open =>
    [
        .. House.Positions.Values.Select(
            each => $"{each.Member.Code[0]} {each.Quantity} {each.Cash.Amount:0.##} {each.Date.Day}")
            .Order(StringComparer.Ordinal),
    ];

    public Outcome Send(ICommand<ClearingHouse> command, MemberId? member = null) =>
        Stream.Send(command, member is null ? null : new Actor(new("TRADER"), member));

    /// <summary>Venue time on a day of January. London is an hour behind.</summary>
    public Outcome To(int day, string time) => Stream.AdvanceTo($"2027-01-{day:00}T{time}");

    public Leg Leg(MemberId buyer, MemberId seller, long quantity, decimal price)
    {
        var (id, date) = ($"T{++trades}", BusinessCalendar.Target.Plus(VenueTime.DateOf(Stream.Now), 2));
        return new(id, id, seller, buyer, Share, quantity, Money.Eur(quantity * price), date, Cleared: true);
    }

    public Outcome Trade(MemberId buyer, MemberId seller, long quantity, decimal price = 10) =>
        Send(new Novate([Leg(buyer, seller, quantity, price)])).Accepted();

    /// <summary>The seller will not deliver.</summary>
    public void Fail(MemberId buyer, MemberId seller, long quantity, decimal price = 10) => Send(new ReportFailing(
        Trade(buyer, seller, quantity, price).Only<PositionsBooked>().Positions.Single(
            each => each.Member == seller).Id,
        true));

    /// <summary>The settlement agent confirms what sellers owe by today, and what can be passed on of it.</summary>
    public void Deliver()
    {
        foreach (var it in ConfirmSettlement.Due(House, VenueTime.DateOf(Stream.Now))
            .OrderBy(each => (each.Quantity > 0, each.Date)).ToList())
            Send(new ConfirmSettlement([new(it.Id)]));
    }

    /// <summary>Closes up to the last business day, oldest first.</summary>
    public void History(string series, IEnumerable<decimal> closes) => Send(new AddHistory(
        series,
        new(closes.Reverse().Index().ToDictionary(
            each => BusinessCalendar.Target.Plus(VenueTime.DateOf(Stream.Now), -each.Index), each => each.Item))))
        .Accepted();

    /// <summary>Whatever it is owed, it owes: in each security and in cash.</summary>
    public void AssertFlat()
    {
        var booked =
            Stream.History.Select(step => step.Fact).OfType<PositionsBooked>().SelectMany(each => each.Positions);
        var all = House.Positions.Values.Concat(booked.Where(each => each.Status is PositionStatus.Settled)).ToList();

        Assert.Equal(0, all.Sum(each => each.Cash.Amount));
        Assert.All(all.GroupBy(each => each.Isin), positions => Assert.Equal(0, positions.Sum(each => each.Quantity)));
        Stream.AssertRebuilds();
    }
}
