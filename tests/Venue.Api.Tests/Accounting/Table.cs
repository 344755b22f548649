using static Venue.Api.Tests.Accounting.Happening;

namespace Venue.Api.Tests.Accounting;

/// <summary>Cells of one row that are not checked, and why.</summary>
sealed record Gap(Happening[] Events, string Why);

/// <summary>One kind of open obligation, and what is known of it under each event.</summary>
/// <param name="Open">Sets its business up, and plans the rest.</param>
/// <param name="CannotMeet">The events that cannot happen to it.</param>
/// <param name="Unchecked">Those that can, and that nothing here checks.</param>
sealed record Row(
    string Name,
    Func<Cell, Task> Open,
    Happening[] Checked,
    Gap? CannotMeet = null,
    Gap? Unchecked = null,
    bool IsDebt = false);

static class Table
{
    static readonly Happening[] OnShares =
        [Dividend, Bonus, Split, Rights, OptionalDividend, DividendReversed, BonusReversed];

    static readonly Happening[] OnDebt =
        [Coupon, CouponReversed, Redemption, DefaultBeforeCoupon, Tender, IsinChange, Default, ClosingDay];

    static readonly Happening[] ButMistrade = [.. OnShares, .. OnDebt];
    static readonly Happening[] All = [.. ButMistrade, Mistrade];

    static readonly Gap TooLate = new(
        [Mistrade], "A mistrade is declared by the day after the trade, and no trade fails until the day after that.");

    static readonly Gap BookEnded =
        new([Redemption, IsinChange], "The listing ends on the ex date, so nothing is bought.");

    static readonly Gap OnlyDebt = new(OnShares, "Only debt is dealt in repo, and these happen only to shares.");

    static readonly Gap NoReview = new(
        [Mistrade], "A loan dealt by request for quote could be an error, but the venue has no review for it.");

    public static Row[] Rows { get; } =
    [
        new("order-book trade", Trades.OnTime, All),
        new("failing trade", Trades.Failing, ButMistrade, TooLate),
        new("trade under buy-in", Trades.UnderBuyIn, All),
        new("trade bought in ex", Trades.BoughtInEx, [.. All.Except([Redemption, IsinChange])], BookEnded),
        new("cleared trade", ClearedTrades.OnTime, All),
        new("undelivered cleared trade", cell => ClearedTrades.Failing(cell, unpaid: false), ButMistrade, TooLate),
        new("unpaid cleared trade", cell => ClearedTrades.Failing(cell, unpaid: true), ButMistrade, TooLate),
        new("cleared trade under buy-in", ClearedTrades.UnderBuyIn, ButMistrade, TooLate),
        new("repo", cell => Financing.Repo(cell, cleared: false), [.. OnDebt, Mistrade], OnlyDebt, IsDebt: true),
        new("cleared repo", cell => Financing.Repo(cell, cleared: true), [.. OnDebt, Mistrade], OnlyDebt, IsDebt: true),
        new("loan", Financing.Loan, ButMistrade, Unchecked: NoReview),
        new("loan's collateral", Financing.Collateral, ButMistrade, Unchecked: NoReview),
        new("pledged holding", Encumbrances.Pledged, All),
        new("garnished holding", Encumbrances.Garnished, All),
    ];
}
