using Venue.Engine.Depository;

namespace Venue.Engine.Clearing;

/// <summary>The positions to which one of the depository's actions was passed on. It is kept for a year.</summary>
/// <param name="Box">What the clearing house itself held.</param>
/// <param name="Subscribed">They are rights that were taken up.</param>
internal sealed record PassedOn(
    string Action, LocalDate Paid, IReadOnlyList<NotionalRights> Positions, long Box = 0, bool Subscribed = false)
{
    public IEnumerable<IEvent> Noted() => Positions.Count == 0 && Box == 0 ? [] : [new PassingNoted(this)];
}

/// <summary>
/// After the depository has reversed a payment, each of those positions gets or owes the difference (Procedure IV.2;
/// Malta Stock Exchange Bye-laws, Appendix 7.8, 2.1 to 2.3).
/// </summary>
[Stored("clearing/amend-claims")]
internal sealed record AmendClaims(AmendedTerms Terms) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (house.Offers.TryGetValue(Terms.Source, out var offer) && Terms.Now.Alternative is { } shares)
            return new OfferChanged(offer with { Price = shares.Price, Ratio = (decimal)shares.New / shares.Old });
        if (!house.PassedOn.TryGetValue(Terms.Source, out var passed)) return Decision.Nothing;

        var (booking, isin, now) = (new Booking(house, context.Today), Terms.Security, Terms.Now);

        foreach (var it in passed.Positions)
        {
            var (origin, member, account, units) = it;
            var rate = Entitlement.RateOf(house, isin, units > 0 ? member : null);
            var more = (long)Terms.More(passed.Subscribed, terms => SharesFor(units, terms));
            var cash = Terms.More(
                passed.Subscribed,
                terms => Cents.Round(SharesFor(units, terms) * terms.Price - units * terms.Cash * rate / 100));
            if (more == 0 && cash == 0) continue;

            var date = LocalDate.Max(context.Today, now.PaymentDate);
            booking.Add(
                new("", member, account, isin, more, new(cash, now.Currency), context.Today, date, null, origin)
                {
                    Holding = it.Holding,
                });
        }

        var held = (long)Terms.More(elected: false, terms => SharesFor(passed.Box, terms));

        return Decision.Of([.. booking.Done(), .. held == 0 ? [] : new[] { new BoxAmended(isin, held) }]);
    }

    /// <summary>As at first, buyers drop a fraction and sellers make it up.</summary>
    static long SharesFor(long units, Outturn terms) =>
        terms.Security is null ? 0 : Distribution.WholeUnits((decimal)units * terms.New / terms.Old);
}

[Stored("clearing/passing-noted")]
internal sealed record PassingNoted(PassedOn Passed) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) => house.PassedOn[Passed.Action] = Passed;
}

[Stored("clearing/box-amended")]
internal sealed record BoxAmended(Isin Isin, long More) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) => house.Box[Isin] = house.Box.GetValueOrDefault(Isin) + More;
}
