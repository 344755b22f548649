namespace Venue.Api.Tests.Accounting;

/// <summary>The table's columns.</summary>
public enum Happening
{
    Dividend,
    Coupon,
    Bonus,
    Split,
    Rights,
    OptionalDividend,
    Tender,
    Redemption,
    IsinChange,
    DividendReversed,
    CouponReversed,
    BonusReversed,
    Mistrade,
    Default,

    /// <summary>A default in a bond, on the day before its coupon's record date.</summary>
    DefaultBeforeCoupon,
    ClosingDay,
}

/// <summary>When it happens, in the <see cref="Diary"/>'s days.</summary>
static class Timetable
{
    /// <summary>By then a cleared sale of the first day has failed for long enough to be bought in.</summary>
    public const int Announced = 7;

    extension(Happening it)
    {
        /// <summary>The record date, a tender's last day, or the day that is closed.</summary>
        public int Day => Announced + (it is Happening.Tender ? 12 : 7);

        public bool HasInterim => it is Happening.Rights or Happening.OptionalDividend;

        public bool HasCoupon => it is Happening.Coupon or Happening.CouponReversed or Happening.DefaultBeforeCoupon;

        public bool IsForDebt => it.HasCoupon || it is Happening.Redemption;

        public bool IsDefault => it is Happening.Default or Happening.DefaultBeforeCoupon;

        public int Deadline => it.Day + 11;

        /// <summary>When whatever stopped a delivery is lifted.</summary>
        public int Lifted => it is Happening.ClosingDay ? it.Day : it.Day + 2;

        /// <summary>When repos and loans are due to end.</summary>
        public int Term => it is Happening.ClosingDay ? it.Day : it.HasInterim ? it.Deadline + 3 : it.Day + 5;

        public int Audit => it.Term + 3;
    }
}
