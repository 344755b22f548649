using Venue.Engine.Depository;
using Venue.Engine.Listing;
using Venue.Engine.Membership;
using Venue.Engine.Repo;
using Venue.Engine.Trading;

namespace Venue.Engine.Lending;

/// <summary>
/// Lending hears of members, securities and their prices, loans agreed by RFQ, corporate actions and settlement.
/// </summary>
internal sealed class LendingRoutes : IRoute
{
    public IEnumerable<Delivery> Route(StreamId source, IEvent fact) =>
        Commands(source, fact).Select(command => Delivery.To(LoanBook.Stream, command));

    static IEnumerable<ICommand<LoanBook>> Commands(StreamId source, IEvent fact) => fact switch
    {
        StandingChanged({ Market: Market.Securities or Market.Repo } standing, _) => [new NoteLender(standing)],

        InsolvencyDeclared(var member) => [new NoteInsolvency(member)],

        InstrumentListed { Instrument: var listed, ReferencePrice: var price } =>
            [
                new NoteLendable(
                    new(
                        listed.Isin,
                        listed.Name,
                        listed.Currency,
                        listed.Class.IsDebt(),
                        listed.AsBond(),
                        price,
                        HeldHere: true)),
            ],

        SecuritySet(var bond) =>
            [new NoteLendable(
                new(bond.Isin, bond.Name, bond.Currency, InPercent: true, bond.Bond, bond.Price, HeldHere: false))],

        DayClosed { OfficialClose.Exists: true } closed =>
            [new NoteClose(TextValue.Parse<Isin>(source.Key), closed.OfficialClose.ToDecimal())],

        TradeExecuted { Trade: { Status: RepoStatus.Lent } trade } => [new OpenAgreedLoan(trade)],

        ExDateReached({ Kind: ActionKind.Redemption } it, _) =>
            [new NoteRedemption(it.Isin, new(it.RecordDate, it.PaymentDate, it.Outturn.Cash))],

        ActionAnnounced(var it) when OptionIn(it) is { } option => [new NoteOption(option.Action, option)],

        ActionCancelled(var it) when OptionIn(it) is { } option => [new NoteOption(option.Action, null)],

        HoldersRecorded({ Kind: ActionKind.Rights or ActionKind.OptionalDividend } it, _) =>
            [new OpenElections(it.Id, it.RecordDate)],

        HoldersRecorded({ Replaces: true, Alternative: null, Outturn: { Security: { } next, New: 1, Old: 1 } } it, _)
            when next != it.Isin => [new NoteSuccessor(it.Isin, next)],

        IChangesUnits ex when ex.ChangeOfUnits() is { } change => [new KeepOldUnits(change.Isin, change.Ratio)],

        IDistributes action => [new Manufacture(action.Distribution())],

        ISettlesLegs settled => settled.SettledLegs()
            .Where(leg => Loan.IsId(leg.TradeId) || CloseOut.IsId(leg.TradeId))
            .Select(leg => new NoteDelivery(leg)),

        _ => [],
    };

    static HolderOption? OptionIn(CorporateAction it) =>
        it is { Kind: ActionKind.Subscription or ActionKind.DividendOption, Alternative.Security: { } isin }
            ? new(it.Follows!, isin, it.Currency, it.Outturn.Cash, it.Alternative, it.RecordDate, it.PaymentDate)
            : null;
}

[Stored("lending/note-lender")]
internal sealed record NoteLender(Standing Standing) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context) => new LenderNoted(Standing);
}

/// <summary>A suspension stops new loans. Those that are open run on.</summary>
[Stored("lending/lender-noted")]
internal sealed record LenderNoted(Standing Standing) : Event<LoanBook>, ITakesStanding
{
    public override void Apply(LoanBook book) =>
        book.Standings[$"{Standing.Member}/{Standing.Market.Word()}"] = Standing;
}
