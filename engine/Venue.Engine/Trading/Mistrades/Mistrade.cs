namespace Venue.Engine.Trading;

internal enum MistradeStatus
{
    Pending,
    Declared,
    Refused,

    /// <summary>Nobody decided before the trade's settlement day.</summary>
    Lapsed,
}

/// <summary>Why a trade may be cancelled (Malta Stock Exchange Bye-laws 4.03.04, 4.03.07, 4.04.03).</summary>
internal enum MistradeGround
{
    /// <summary>A limit entered in error, and a price out of line with the market.</summary>
    ErroneousPrice,

    /// <summary>Of the exchange's systems. A member's own do not count.</summary>
    SystemFailure,
    ParticularCircumstances,
    IrregularDeal,
}

/// <summary>An order-book trade, as its book's journal has it.</summary>
internal sealed record BookTrade(Isin Isin, string Symbol, Instant Time, Traded Trade)
{
    public string Id => TradeId.Of(Isin, Trade.Number);

    public bool HasParty(MemberId member) => Trade.Buy.Owner.Member == member || Trade.Sell.Owner.Member == member;
}

/// <summary>The question whether a trade stands.</summary>
/// <param name="Applicant">None if the exchange raised it.</param>
/// <param name="DecideBy">The business day before the trade settles.</param>
internal sealed record Mistrade(
    string Id,
    BookTrade Deal,
    MemberId? Applicant,
    string Reason,
    Instant Raised,
    LocalDate DecideBy,
    MistradeStatus Status = MistradeStatus.Pending,
    MistradeGround? Ground = null,
    string? Reasons = null);
