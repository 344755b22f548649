using Venue.Engine.Lending;

namespace Venue.Cli.Demo;

/// <summary>
/// Delta lends to Alfa in the history. Afterwards the simulated members agree to what they are offered.
/// </summary>
internal sealed class SimulatedLenders : IDemoPart
{
    static readonly MemberId[] Simulated = SampleMembers.Ids[2..];
    static readonly MemberId Alfa = SampleMembers.Ids[0];
    static readonly MemberId Delta = SampleMembers.Ids[3];

    public async Task MakeHistory(DemoVenue demo, int daysLeft, LocalTime time)
    {
        if (time != new LocalTime(10, 0)) return;

        if (daysLeft == 9)
            await Send(demo, Alfa, new ProposeAgreement(Delta, Currency.Eur, new LendingTerms(MinimumTransfer: 250)));

        if (daysLeft is 8 or 3)
        {
            var share = await demo.Exchange.Read(LoanBook.Stream, book => book.Securities.Values
                .Where(each => each is { HeldHere: true, Price: not null, Currency.Code: "EUR" })
                .Select(each => each.Isin)
                .DefaultIfEmpty(SampleRepoMarkets.Bonds[0])
                .First());
            var (isin, quantity) = daysLeft == 8 ? (share, 20_000) : (SampleRepoMarkets.Bonds[2], 5_000_000);
            var start = LoanBook.Calendar.After(demo.Exchange.Today);

            await Send(demo, Alfa, new ProposeLoan(
                Delta, Alfa, isin, quantity, start, null, 0.75m, 0.4m, null, demo.NewSalt()));
        }

        await Answer(demo, daysLeft > 0 ? SampleMembers.Ids : Simulated);
    }

    public Task Act(DemoVenue demo) => Answer(demo, Simulated);

    static async Task Answer(DemoVenue demo, MemberId[] members)
    {
        var moves = await demo.Exchange.Read(LoanBook.Stream, book => Moves(book).ToList());

        await Task.WhenAll(
            moves.Where(move => members.Contains(move.By)).Select(move => Send(demo, move.By, move.Command)));
    }

    static IEnumerable<(MemberId By, ICommand<LoanBook> Command)> Moves(LoanBook book)
    {
        foreach (var agreement in book.Agreements.Values.Where(each => each.Status is AgreementStatus.Proposed))
            yield return (agreement.Counterparty, new AnswerAgreement(agreement.Id, Agree: true));

        foreach (var loan in book.Loans.Values)
        {
            if (loan.Status is LoanStatus.Proposed)
                yield return (book.Agreements[loan.Agreement].Other(loan.ProposedBy), new AnswerLoan(
                    loan.Id, Agree: true));
            if (loan.Alternative is not null) yield return (loan.Lender, new AnswerSubstitution(loan.Id, Agree: true));
        }

        foreach (var call in book.Calls.Values) yield return (call.From, new MeetCall(call.Id));
    }

    static Task<Entry> Send(DemoVenue demo, MemberId member, ICommand<LoanBook> command) =>
        demo.Exchange.Send(LoanBook.Stream, command, DemoVenue.TraderOf(member));
}
