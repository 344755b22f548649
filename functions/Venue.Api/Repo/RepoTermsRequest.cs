using Venue.Engine.Repo;

namespace Venue.Api.Repo;

/// <summary>What is to be traded, as an order and an RFQ item both say it.</summary>
internal abstract record RepoTermsRequest
{
    public required string Market { get; init; }

    /// <summary>By default, a classic repo.</summary>
    public TradeType? TradeType { get; init; }

    /// <summary>For a specific. For general collateral, give a pool instead.</summary>
    public Isin? Isin { get; init; }

    public string? Pool { get; init; }

    /// <summary>O/N, T/N, S/N, 1W to 3W, 1M to 11M, 1Y or open. Without it, give both dates.</summary>
    public string? Term { get; init; }

    public LocalDate? StartDate { get; init; }

    public LocalDate? EndDate { get; init; }

    /// <summary>In percent.</summary>
    public decimal? Haircut { get; init; }

    /// <summary>A bid lends cash, and an offer borrows it.</summary>
    public required RepoSide Side { get; init; }

    public required long Nominal { get; init; }

    public static async Task<BusinessCalendar> CalendarOf(Exchange exchange, string market, Isin? security = null) =>
        await exchange.ReadDirectory(directory => directory.Markets.TryGetValue(market, out var found)
            ? directory.CalendarOf(found, security).Days([.. directory.ClosingDays])
            : null)
        ?? throw Problems.Refused(RepoRefusals.UnknownMarket(market));

    public async Task<SftTerms> ToTerms(Exchange exchange)
    {
        var (start, end) = (Term, StartDate, EndDate) switch
        {
            (null, { } from, { } to) => (from, to),
            ({ } name, _, null) when Tenor.Named(name) is { } tenor =>
                tenor.From(exchange.Today, await CalendarOf(exchange, Market, Isin), StartDate),
            _ => throw Problems.Malformed("Give a term such as O/N, 1W or open, or a start and an end date.", "term"),
        };

        return new SftTerms(Market, TradeType ?? default, Isin, Pool, start, end, Haircut ?? 0);
    }
}
