using Venue.Engine.Depository;

namespace Venue.Engine.Lending;

/// <summary>The choice that a rights issue or an optional dividend gives a holder.</summary>
/// <param name="Action">The one whose record date says who may choose.</param>
/// <param name="Dividend">For each share, which is given up by taking new shares. Nothing for rights.</param>
/// <param name="Shares">What taking them brings and costs.</param>
/// <param name="Deadline">The market's.</param>
internal sealed record HolderOption(
    string Action,
    Isin Isin,
    Currency Currency,
    decimal Dividend,
    Outturn Shares,
    LocalDate Deadline,
    LocalDate PaymentDate)
{
    public decimal CostOf(long units) => Shares.CostOf(units) + Cents.Round(units * Dividend) - Shares.CashFor(units);
}

internal enum LoanElectionStatus
{
    Open,
    CarriedOut,

    /// <summary>Nothing was chosen, so rights lapsed and a dividend went back as cash.</summary>
    Lapsed,
}

/// <summary>
/// Whoever would have held the shares, as lender or as giver of collateral, tells the other party how to return them
/// (6.7). It pays what the new shares cost, and they join the loan or the collateral (6.5).
/// </summary>
/// <param name="Units">That were lent or posted on the record date.</param>
/// <param name="ChooseBy">A business day before the market's deadline, so that the other party can still act.</param>
internal sealed record LoanElection(
    string Id,
    string Loan,
    MemberId Chooser,
    MemberId Other,
    HolderOption Option,
    long Units,
    Instant ChooseBy,
    long Elected = 0,
    LoanElectionStatus Status = LoanElectionStatus.Open)
{
    public static IEnumerable<Due> Agenda(LoanBook book) => book.Elections.InOrder().Select(it => it.Elected == 0
        ? Due.After(it.ChooseBy, _ => new LoanElectionChanged(it with { Status = LoanElectionStatus.Lapsed }))
        : Due.On(it.Option.PaymentDate, now => it.CarryOut(book, VenueTime.DateOf(now))));

    /// <summary>If there is no loan left for the new shares to join, they are delivered against their cost.</summary>
    Decision CarryOut(LoanBook book, LocalDate today)
    {
        var shares = Option.Shares.SecuritiesFor(Elected);
        var grown = book.Loans.GetValueOrDefault(Loan) switch
        {
            { NotCalledBack: > 0 } loan when loan.Lender == Chooser => loan with { Quantity = loan.Quantity + shares },
            { } loan when loan.Borrower == Chooser && loan.Collateral.Security == Option.Isin =>
                loan with { Collateral = loan.Collateral with { Amount = loan.Collateral.Amount + shares } },
            _ => null,
        };

        var cost = new Money(Option.CostOf(Elected), Option.Currency);
        var leg = new Leg(Id, Loan, Other, Chooser, Option.Isin, grown is null ? shares : 0, cost, today);
        var done = new LoanElectionChanged(
            this with { Status = LoanElectionStatus.CarriedOut }, leg.Quantity == 0 && cost.Amount == 0 ? null : leg);

        return grown is null ? done : Decision.Of(done, new SharesElected(grown, shares));
    }
}

/// <param name="Option">None if the action was called off.</param>
[Stored("lending/note-option")]
internal sealed record NoteOption(string Action, HolderOption? Option) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context) => new OptionNoted(Action, Option);
}

[Stored("lending/option-noted")]
internal sealed record OptionNoted(string Action, HolderOption? Option) : Event<LoanBook>
{
    public override void Apply(LoanBook book)
    {
        if (Option is null) book.Options.Remove(Action);
        else book.Options[Action] = Option;
    }
}

/// <summary>At the record date. The depository raises its own claim on what is already on its way back.</summary>
[Stored("lending/open-elections")]
internal sealed record OpenElections(string Action, LocalDate RecordDate) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        if (!book.Options.TryGetValue(Action, out var option)) return Decision.Nothing;

        var chooseBy = LoanBook.CloseOf(book.Calendar.Plus(option.Deadline, -1));
        IEnumerable<LoanElection> Of(Loan loan)
        {
            var lent = loan.Quantity - loan.OnTheirWay.Sum(each => each.Quantity);
            var posted = (long)(loan.Collateral.Amount - loan.OnTheirWay.Sum(each => each.Collateral));

            if (loan.Isin == option.Isin)
                yield return new($"{loan.Id}-S{Action}", loan.Id, loan.Lender, loan.Borrower, option, lent, chooseBy);
            if (loan.Collateral.Security == option.Isin)
                yield return new($"{loan.Id}-C{Action}", loan.Id, loan.Borrower, loan.Lender, option, posted, chooseBy);
        }

        var elections = book.Loans.InOrder()
            .Where(loan => loan.Status is LoanStatus.Open && loan.StartDate <= RecordDate)
            .SelectMany(Of)
            .Where(election => election.Units > 0);
        return Decision.Of([.. elections.Select(it => new LoanElectionChanged(it)), new OptionNoted(Action, null)]);
    }
}

/// <summary>It replaces an earlier notice.</summary>
/// <param name="Units">For which new shares are wanted.</param>
[Stored("lending/elect")]
internal sealed record ElectOnLoan(string Id, long Units) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        if (!book.Elections.TryGetValue(Id, out var election) || election.Chooser != context.Actor?.Member)
            return Refusal.Unknown("unknown-election", "No such election awaits you.");
        if (context.Now > election.ChooseBy)
            return Refusal.Conflict(
                "too-late", $"The deadline was {election.ChooseBy.InWords()}.", LendingRefusals.Paragraph("6.7"));

        return Units >= 0 && Units <= election.Units
            ? new LoanElectionChanged(election with { Elected = Units })
            : new Refusal("bad-quantity", $"Choose for 0 to {election.Units:N0} shares.", Field: "units");
    }
}

[Stored("lending/election-changed")]
internal sealed record LoanElectionChanged(LoanElection Election, Leg? Leg = null) : Event<LoanBook>, IPublishesLegs
{
    public IEnumerable<Leg> Legs() => Leg is null ? [] : [Leg];

    public override void Apply(LoanBook book)
    {
        if (Election.Status is LoanElectionStatus.Open) book.Elections[Election.Id] = Election;
        else book.Elections.Remove(Election.Id);
    }
}

[Stored("lending/shares-elected")]
internal sealed record SharesElected(Loan Loan, long Shares) : LoanEvent(Loan)
{
    public override string Story => $"By an election, {Shares:N0} new shares are to be returned with the old.";
}
