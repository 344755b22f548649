using Venue.Engine.Lending;

namespace Venue.Runtime.Lending;

internal sealed class LendingViews : Projection<LoanBook>
{
    const string Screen = "/loans";

    public static PartyViews<Loan> Loans => new("lending/loans");

    public static PartyViews<MarginCall> Calls => new("lending/calls");

    public static PartyViews<CloseOut> CloseOuts => new("lending/close-outs");

    protected override async ValueTask On(IEvent fact, ViewChanges views)
    {
        switch (fact)
        {
            case LoanEvent { Loan: var loan } step:
                await Loans.Put(views, loan.Id, loan, loan.Parties);
                await LifeStep.Write(views, loan.Id, fact, step.Story);
                if (fact is LoanProposed or LoanOpened or ReturnArranged or SubstitutionChanged or LoanClosedOut)
                    await Tell(loan.Parties, $"Loan of {loan.Isin}", step.Story, views, $"{Screen}/{loan.Id}");
                break;
            case CallChanged(var call):
                await Calls.Put(views, call.Id, call, call.From, call.To);
                if (call.Status is CallStatus.Open or CallStatus.Missed)
                    await Tell(
                        [call.From], $"Margin call from {call.To}", $"{call.Amount} by {call.DueBy.InWords()}.", views);
                break;
            case CloseOutChanged(var closeOut):
                await CloseOuts.Put(views, closeOut.Id, closeOut, closeOut.Defaulter, closeOut.Other);
                break;
            case AgreementChanged({ Status: AgreementStatus.Proposed } agreement):
                await Tell(
                    [agreement.Counterparty], "A lending agreement", $"{agreement.Proposer} proposes one.", views);
                break;
        }
    }

    static async ValueTask Tell(
        IEnumerable<MemberId> members, string subject, string text, ViewChanges views, string link = Screen)
    {
        foreach (var member in members) await views.Tell(member, subject, text, link);
    }
}
