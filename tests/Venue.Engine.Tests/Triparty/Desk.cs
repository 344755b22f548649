using Venue.Engine.Membership;
using Venue.Engine.Triparty;

namespace Venue.Engine.Tests.Triparty;

/// <summary>The market at 08:30, with eight firms that may all deal with each other. Amounts are in millions.</summary>
sealed class Desk
{
    public static readonly string[] Firms = ["CASH1", "CASH2", "COLL1", "COLL2", "COLL3", "POLL1", "POLL2", "POLL3"];

    int salt;

    public Desk(string start = "08:30")
    {
        Stream = new(At(start));
        foreach (var firm in Firms) Admit(firm);
    }

    public Stream<TripartyMarket> Stream { get; }

    public TripartyMarket Market => Stream.State;

    public string Salt => $"{++salt:x8}";

    public Outcome Admit(string firm, Func<Standing, Standing>? change = null)
    {
        var terms = new MarketTerms(
            [Provider.Cash, Provider.Collateral], [new("euroclear")], [.. Firms.Select(
                each => new MemberId(each))]);
        var standing = new Standing(new(firm), firm, Engine.Finance.Market.Triparty, StandingStatus.Active, terms, []);

        return Stream.Send(new NoteStanding(change?.Invoke(standing) ?? standing));
    }

    public Outcome As(string firm, ICommand<TripartyMarket> command) =>
        Stream.Send(command, new Actor(new($"{firm}TRD001"), new MemberId(firm)));

    public Outcome Staff(ICommand<TripartyMarket> command) => Stream.Send(command, new Actor(new("OPERATOR"), null));

    public Outcome To(string time) => Stream.AdvanceTo(time);

    /// <summary>For a week from the next trading day.</summary>
    public Outcome TryBid(decimal millions = 200, Func<RepoTerms, RepoTerms>? change = null, string firm = "CASH1")
    {
        var start = BusinessCalendar.Target.After(VenueTime.DateOf(Stream.Now));
        var terms = new RepoTerms("gc-aaa", "euroclear", Currency.Eur, start, start.PlusDays(7));

        return As(firm, new EnterBid(change?.Invoke(terms) ?? terms, millions * 1_000_000, null, Salt));
    }

    public string Bid(decimal millions = 200, Func<RepoTerms, RepoTerms>? change = null) =>
        TryBid(millions, change).Only<BidEntered>().Bid.Id;

    public Outcome TryQuote(string firm, string bid, decimal millions, decimal rate, decimal? minimum = null) =>
        As(firm, new EnterQuote(bid, new Offer(millions * 1_000_000, rate, minimum * 1_000_000), Salt));

    public string Quote(string firm, string bid, decimal millions, decimal rate, decimal? minimum = null) =>
        TryQuote(firm, bid, millions, rate, minimum).Only<QuoteEntered>().Quote.Id;

    public Outcome Take(string quote, decimal millions, string firm = "CASH1") =>
        As(firm, new AcceptQuote(quote, millions * 1_000_000, Salt));

    /// <summary>One contract between CASH1 and COLL1, made at 09:20.</summary>
    public Contract Deal(decimal millions = 100, decimal rate = 2, Func<RepoTerms, RepoTerms>? change = null)
    {
        var bid = Bid(millions, change);
        To("09:00");
        var quote = Quote("COLL1", bid, millions, rate);
        To("09:20");

        return Take(quote, millions).Only<ContractConcluded>().Contract;
    }

    public SeenBid? Seen(string bid, string? firm) =>
        Disclosure.Of(Market.Bids[bid], firm is null ? null : new MemberId(firm));

    public Outcome Flag(string firm, string against, CreditFlagKind kind, bool raised = true)
    {
        var command = new SetCreditFlag(new(new(firm), new(against), kind), raised);
        return kind is CreditFlagKind.Ncl ? Staff(command) : As(firm, command);
    }
}
