namespace Venue.Engine.Finance;

internal enum SumKind
{
    /// <summary>A fee, a claim, or the price of securities.</summary>
    Charge,
    Income,
}

/// <summary>A delivery, a payment or both at once, that some market has agreed and wants settled.</summary>
/// <param name="Id">Unique across the venue.</param>
/// <param name="TradeId">The trade or loan that it belongs to. None for the net of several.</param>
/// <param name="Quantity">Nothing for a payment alone.</param>
/// <param name="Cash">
/// What the receiver pays the deliverer. It is nothing if free of payment, and negative if it goes the other way.
/// </param>
/// <param name="Cleared">It goes to the clearing house, which sends the depository legs of its own.</param>
internal sealed record Leg(
    string Id,
    string? TradeId,
    MemberId Deliverer,
    MemberId Receiver,
    Isin Isin,
    long Quantity,
    Money Cash,
    LocalDate Date,
    bool Cleared = false)
{
    /// <summary>The central counterparty, as a party to legs. No member can have this ID.</summary>
    public static MemberId ClearingHouse { get; } = new("00CCP");

    /// <summary>It goes to the deliverer's client account at the clearing house, and not its own.</summary>
    public bool ForDeliverersClient { get; init; }

    public bool ForReceiversClient { get; init; }

    /// <summary>For an order-book trade, and the positions made of it: the account at the depository.</summary>
    public string? DeliverersAccount { get; init; }

    public string? ReceiversAccount { get; init; }

    /// <summary>Under a loan: what it pays, if that is not collateral.</summary>
    public SumKind? Sum { get; init; }

    /// <summary>A corporate action has put it in place of a leg that the clearing house had accepted.</summary>
    public bool? Restated { get; init; }

    /// <summary>Of a leg that settled as cash: the nominal whose redemption money went beside it.</summary>
    public long? Redeemed { get; init; }

    public bool IsOfClearingHouse => Deliverer == ClearingHouse || Receiver == ClearingHouse;
}

/// <summary>What an account has sold or bought on the order book, while no leg for it is with the depository.</summary>
/// <param name="Quantity">Below zero for a sale. Nothing ends it.</param>
internal sealed record Commitment(string Id, string Account, Isin Isin, long Quantity);

/// <summary>An event that asks for legs to be settled, or takes back ones that have not settled yet.</summary>
internal interface IPublishesLegs
{
    IEnumerable<Leg> Legs() => [];

    IEnumerable<string> WithdrawnLegs() => [];

    IEnumerable<Commitment> Commitments() => [];
}

/// <summary>The depository's event that says which legs have settled.</summary>
internal interface ISettlesLegs
{
    IEnumerable<Leg> SettledLegs();
}

/// <summary>The clearing house's event after which an instrument's trades are, or are no longer, sent to it.</summary>
internal interface IMarksCleared
{
    Isin Isin { get; }

    bool Cleared { get; }
}
