namespace Venue.Engine.Clearing;

/// <summary>
/// Changes to positions, gathered into one event. Every rule books through this, so that a changed position is always
/// cancelled and instructed again.
/// </summary>
internal sealed class Booking(ClearingHouse house, LocalDate today)
{
    readonly OrderedDictionary<string, Position> changed = [];
    readonly HashSet<string> toInstruct = [];
    long number = house.LastNumber;

    public LocalDate Today => today;

    public Position? Find(string id) =>
        (changed.GetValueOrDefault(id) ?? house.Positions.GetValueOrDefault(id)) is { Status: PositionStatus.Open } open
            ? open
            : null;

    /// <summary>Nets one side of a trade with others of its kind, until their day has come.</summary>
    /// <param name="kind">What it may be netted with, besides its account, security, currency and date.</param>
    public void Net(Position side, string kind)
    {
        var id = $"{side.Member}-{side.Account.Word()}-{side.Isin}-{side.Cash.Currency}-{side.Date.Iso()}-{kind}";

        // Title passes between the holders' own accounts, and entitlements go by the day of the trade.
        if (side.Holding is not null) id += $"-{side.Holding}-{side.TradeDate.Iso()}";

        // A position keeps its id through a change of ISIN, so a leg that names the old one still finds it.
        side = side with { Isin = house.LatestIsin(side.Isin) };
        if (side.Date <= today) Add(side with { Date = today });
        else if (Find(id) is not { } net) Put(side with { Id = id });
        else Put(
            net with { Quantity = net.Quantity + side.Quantity, Cash = net.Cash + side.Cash, Registrations = null });
    }

    /// <summary>A new position that stands apart.</summary>
    public Position Add(Position position)
    {
        var added = position with { Id = $"P{++number}", Instruction = null, Withheld = false, Registrations = null };

        Put(added);
        return added;
    }

    /// <summary>Cash alone, for the account of another position.</summary>
    public void Pay(Position cause, Money cash, LocalDate date, LateClaim? late = null) =>
        Add(
            cause with
            {
                Quantity = 0,
                Cash = cash,
                Date = date,
                TradeId = null,
                Origin = cause.Id,
                ReportedFailing = false,
                AwaitsPayment = null,
                FirstDue = null,
                Late = late,
            });

    /// <summary>
    /// Takes some units out of a position at its own price, and returns them. The two values add up (III).
    /// </summary>
    public Position Take(Position position, long units)
    {
        var quantity = Math.Sign(position.Quantity) * units;
        var cash = (position.Cash with { Amount = position.Cash.Amount * quantity / position.Quantity }).Rounded();

        Put(
            position with
            {
                Quantity = position.Quantity - quantity,
                Cash = position.Cash - cash,
                Registrations = null,
            });
        return position with { Quantity = quantity, Cash = cash, Origin = position.Id };
    }

    public void Instruct(Position position)
    {
        Put(position);
        toInstruct.Add(position.Id);
    }

    public void Put(Position position) => changed[position.Id] =
        position is { Status: PositionStatus.Open, Quantity: 0, Cash.Amount: 0 }
            ? position with { Status = PositionStatus.Replaced }
            : position;

    public IEnumerable<IEvent> Done()
    {
        var (positions, legs, withdrawn) = (new List<Position>(), new List<Leg>(), new List<string>());
        foreach (var after in changed.Values)
        {
            var before = house.Positions.GetValueOrDefault(after.Id);
            var sent = before?.Instruction;
            var isWanted = after is { Status: PositionStatus.Open, Withheld: false }
                && (sent is not null || after.Date <= today || toInstruct.Contains(after.Id));
            var isSame = sent is not null && isWanted && before!.AsLeg() == (after with { Instruction = sent }).AsLeg();

            if (sent is not null && !isSame && after.Status is not PositionStatus.Settled) withdrawn.Add(sent);

            positions.Add(after with { Instruction = isSame ? sent : isWanted ? $"CL{++number}" : null });
            if (isWanted && !isSame) legs.Add(positions[^1].AsLeg());
        }

        return positions.Count == 0 ? [] : [new PositionsBooked(positions, legs, withdrawn, number)];
    }
}
