namespace Venue.Api.Tests.Accounting;

/// <summary>
/// Who should end up with one security, and with how much money. It knows nothing of registers, instructions or claims:
/// a buyer owns from the moment of its trade, a lender never stops owning, and whatever an issuer gives goes to the
/// owners. A short seller owns less than nothing, and so pays. It uses nothing of the engine's.
/// </summary>
sealed class Accountant
{
    readonly Dictionary<string, long> units = [];
    readonly Dictionary<string, decimal> money = [];
    Dictionary<string, long> entitled = [];

    public long UnitsOf(string owner) => units.GetValueOrDefault(owner);

    public decimal MoneyOf(string owner) => money.GetValueOrDefault(owner);

    /// <summary>An owner's dealing with the issuer: what it gets, or below zero gives.</summary>
    public void Gets(string owner, long securities, decimal cash = 0)
    {
        units[owner] = UnitsOf(owner) + securities;
        money[owner] = MoneyOf(owner) + Cents(cash);
    }

    public void Sells(string seller, string buyer, long securities, decimal cash)
    {
        Gets(seller, -securities, cash);
        Gets(buyer, securities, -cash);
    }

    public void Pays(string payer, string payee, decimal cash) => Sells(payee, payer, 0, cash);

    /// <summary>Whoever owns now is entitled, whatever is dealt later.</summary>
    public void GoesEx() => entitled = new(units);

    /// <summary>For each unit that was entitled.</summary>
    public void Distributes(decimal securities = 0, decimal cash = 0)
    {
        foreach (var (owner, owned) in entitled) Gets(owner, (long)(owned * securities), owned * cash);
    }

    public static decimal Cents(decimal sum) => decimal.Round(sum, 2, MidpointRounding.AwayFromZero);

    /// <summary>One unit of a 3.65% annual bond earns a ten-thousandth a day, in a year of 365 days.</summary>
    public static decimal Accrued(DateOnly couponDate, DateOnly on) =>
        0.0001m * (on.DayNumber - (on < couponDate ? couponDate.AddYears(-1) : couponDate).DayNumber);

    /// <summary>At 3.6%, actual/360.</summary>
    public static decimal RepoInterest(decimal cash, DateOnly from, DateOnly to) =>
        Cents(cash * 0.0001m * (to.DayNumber - from.DayNumber));
}
