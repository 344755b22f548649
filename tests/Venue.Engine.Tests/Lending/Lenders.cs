using Venue.Engine.Lending;
using Venue.Engine.Membership;
using static Venue.Engine.Tests.Repo.Dealing;

namespace Venue.Engine.Tests.Lending;

/// <summary>LENDR lends 100,000 shares at 10 to BORRW, from 22 December, for a fee of 3.6%: 100 a day.</summary>
public abstract class Lenders
{
    private protected const string Id = "BORRW-LENDR-EUR";

    private protected static readonly MemberId Lender = new("LENDR");
    private protected static readonly MemberId Borrower = new("BORRW");
    private protected static readonly Isin Share = Isin.WithCheckDigit("ZZ000000001");
    private protected static readonly Isin Other = Isin.WithCheckDigit("ZZ000000002");

    int salt;

    private protected Lenders()
    {
        foreach (var firm in new[] { Lender, Borrower })
            Book.Send(
                new NoteLender(new(firm, firm.Code, Market.Securities, StandingStatus.Active, MarketTerms.None, [])));

        Book.Send(new NoteLendable(new(Share, "Share", Currency.Eur, false, null, 10, HeldHere: true)));
        Book.Send(new NoteLendable(new(Other, "Other", Currency.Eur, false, null, 8, HeldHere: true)));
    }

    private protected Stream<LoanBook> Book { get; } = new(At("10:00"));

    private protected string Salt => $"{++salt:x8}";

    private protected static string[] Legs(Outcome outcome) =>
        Show(outcome.All<IPublishesLegs>().SelectMany(each => each.Legs()));

    private protected Outcome As(MemberId firm, ICommand<LoanBook> command) =>
        Book.Send(command, new Actor(new($"{firm}TRD001"), firm));

    private protected ProposeLoan Proposal() =>
        new(Lender, Borrower, Share, 100_000, On("2026-12-22"), null, 3.6m, 0, null, Salt);

    private protected void Sign(LendingTerms terms)
    {
        As(Lender, new ProposeAgreement(Borrower, Currency.Eur, terms)).Accepted();
        As(Borrower, new AnswerAgreement(Id, true)).Accepted();
    }

    /// <summary>Its opening legs settle.</summary>
    private protected string Agree(ProposeLoan proposal) =>
        Settled(As(Borrower, new AnswerLoan(As(Lender, proposal).Only<LoanProposed>().Loan.Id, true)))
            .Only<LoanOpened>().Loan.Id;

    private protected Outcome Settled(Outcome outcome)
    {
        foreach (var leg in outcome.All<IPublishesLegs>().SelectMany(each => each.Legs()))
            Settled(Book.Send(new NoteDelivery(leg)));

        return outcome;
    }

    private protected string Open(LendingTerms? terms = null, decimal rebate = 0)
    {
        Sign(terms ?? new());
        return Agree(Proposal() with { RebateRate = rebate });
    }
}
