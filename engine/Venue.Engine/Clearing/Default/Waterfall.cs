namespace Venue.Engine.Clearing;

/// <summary>What one deposit bore of a default, in euro.</summary>
internal sealed record DefaultShare(MemberId Member, Purpose Purpose, decimal Amount);

/// <param name="Loss">In euro. It is negative if the positions had gained.</param>
/// <param name="Uncovered">What no deposit covered, and the clearing house bears.</param>
internal sealed record ClearingCloseOut(
    string Id,
    LocalDate Date,
    MemberId Defaulter,
    MemberId Successor,
    decimal Loss,
    IReadOnlyList<DefaultShare> Shares,
    decimal Uncovered);

/// <summary>
/// A default's loss falls on the defaulter's margin, then on its contribution to the guarantee fund, and then on the
/// others' contributions pro rata. Its clients' margin and gains never cover its own loss.
/// </summary>
internal sealed class Waterfall(ClearingHouse house, MemberId defaulter, LocalDate today)
{
    readonly List<DefaultShare> shares = [];
    readonly OrderedDictionary<string, Cover> changed = new(house.Covers.InOrder()
        .Where(cover => cover.Member == defaulter)
        .Select(cover => KeyValuePair.Create(cover.Id, cover with { Required = 0, SpecialCharge = 0 })));

    /// <param name="losses">In euro, for each of the defaulter's accounts.</param>
    public ClearingCloseOut Absorb(Dictionary<ClearingAccount, decimal> losses, string id, MemberId successor)
    {
        var (own, clients) = (Cents.Round(losses[ClearingAccount.House]), Cents.Round(losses[ClearingAccount.Client]));

        var left = own + Math.Max(0, clients - Draw(defaulter, Purpose.ClientMargin, clients));
        left -= Draw(defaulter, Purpose.HouseMargin, left);
        left -= Draw(defaulter, Purpose.GuaranteeFund, left);
        left -= DrawOnOthers(left);

        Credit(Purpose.ClientMargin, -clients);
        Credit(Purpose.HouseMargin, -left);

        return new ClearingCloseOut(id, today, defaulter, successor, own + clients, shares, Math.Max(0.00m, left));
    }

    public IEnumerable<IEvent> Changes() => changed.Values.Select(cover => new CoverChanged(cover));

    decimal DrawOnOthers(decimal loss)
    {
        var others = house.Covers.InOrder()
            .Where(cover => cover.Purpose is Purpose.GuaranteeFund && cover.Member != defaulter && InEuro(cover) > 0)
            .ToList();
        var (drawn, fund) = (0m, others.Sum(InEuro));

        // Each share is taken of what is left, so that they add up to the cent.
        foreach (var cover in others)
        {
            drawn += Draw(cover.Member, cover.Purpose, Cents.Round((loss - drawn) * (InEuro(cover) / fund)));
            fund -= InEuro(cover);
        }

        return drawn;
    }

    /// <summary>Every asset on deposit gives up the same part, at its worth after haircuts.</summary>
    decimal Draw(MemberId member, Purpose purpose, decimal wanted)
    {
        var cover = Find(member, purpose);
        var worth = InEuro(cover);
        if (Math.Min(wanted, worth) is not (> 0 and var taken)) return 0;

        foreach (var (asset, amount) in cover.Assets) cover = cover.With(asset, -Cents.Round(amount * (taken / worth)));

        changed[cover.Id] = cover;
        shares.Add(new(member, purpose, taken));
        return taken;
    }

    /// <summary>A gain stays on deposit, for whoever winds the defaulter up.</summary>
    void Credit(Purpose purpose, decimal gain)
    {
        if (gain > 0) changed[Cover.IdOf(defaulter, purpose)] = Find(defaulter, purpose).With(Currency.Eur.Code, gain);
    }

    Cover Find(MemberId member, Purpose purpose) =>
        changed.GetValueOrDefault(Cover.IdOf(member, purpose)) ?? Cover.Of(house, member, purpose);

    decimal InEuro(Cover cover) =>
        Cents.Round(house.Convert(cover.Worth(house, today), house.Members[cover.Member].Currency, Currency.Eur));
}
