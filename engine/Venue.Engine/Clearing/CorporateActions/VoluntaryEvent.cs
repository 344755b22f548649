namespace Venue.Engine.Clearing;

internal enum OfferKind
{
    CashTender,
    Exchange,
    Rights,
}

/// <summary>So many units of a position, for which a buyer asks the offer's outcome or a seller is liable.</summary>
internal sealed record Liability(string Position, MemberId Member, long Quantity)
{
    /// <summary>New shares that the buyer asks for beyond its rights (IV.3.E).</summary>
    public long? Oversubscription { get; init; }

    /// <summary>In Italy: the buyer passes on the local market's claim, in place of subscribing.</summary>
    public ItalianClaim? Italian { get; init; }
}

/// <summary>What Italian rights are compensated at (Procedure IV.3, note 13).</summary>
/// <param name="Price">The indicative price of one right.</param>
/// <param name="Evidence">The documents for that price, and for the claim on the buyer.</param>
/// <param name="Charges">The local depository's.</param>
internal sealed record ItalianClaim(decimal Price, string Evidence, decimal Charges = 0);

/// <summary>What one position is owed beside its securities. Below zero, it owes.</summary>
internal sealed record NotionalRights(string Position, MemberId Member, ClearingAccount Account, long Quantity)
{
    /// <summary>The position's account at the depository.</summary>
    public string? Holding { get; init; }

    public static NotionalRights Of(Position it) =>
        new(it.Id, it.Member, it.Account, it.Quantity) { Holding = it.Holding };

    public Position In(VoluntaryEvent offer, ClearingHouse house) => new(
        Position,
        Member,
        Account,
        offer.Isin,
        Quantity,
        new Money(0, house.Instruments[offer.Isin].Currency),
        offer.Expires,
        offer.Expires)
    {
        Holding = Holding,
    };
}

/// <summary>
/// An offer that a failing buyer cannot take up, and so passes to the failing sellers (Procedure IV.3).
/// </summary>
/// <param name="Expires">The acceptance end, deposit or subscription expiration date.</param>
/// <param name="Price">Paid for each unit tendered, or for each new one subscribed.</param>
/// <param name="Ratio">New units for each old one.</param>
/// <param name="OfReceipts">Depositary receipts have earlier deadlines (IV.3, notes 8 and 9).</param>
internal sealed record VoluntaryEvent(
    string Id,
    Isin Isin,
    OfferKind Kind,
    LocalDate Expires,
    LocalDate PayDate,
    decimal Price,
    Isin? NewIsin,
    decimal Ratio,
    IReadOnlyList<Liability> Requests,
    bool OfReceipts = false)
{
    /// <summary>In the United Kingdom and Ireland: the deadline of CREST's buyer protection (IV, Appendix B).</summary>
    public Instant? AconDeadline { get; init; }

    /// <summary>CREST does not support it, so every fail takes the default and no notice is accepted.</summary>
    public bool DefaultOnly { get; init; }

    /// <summary>For the depository's rights: who was owed them, or owed them, on the record date.</summary>
    public IReadOnlyList<NotionalRights>? Notional { get; init; }

    /// <summary>It is a tender in the venue's own depository.</summary>
    public bool? InDepository { get; init; }

    /// <summary>What the clearing house has tendered of its own holding, once it has decided.</summary>
    public long? FromBox { get; init; }

    /// <summary>The last day for notices, by its home market's calendar.</summary>
    public LocalDate? NoticeDay { get; init; }

    public Instant RequestBy => AconDeadline ?? VenueTime.InLondon(LastForNotices, 9);

    public Instant AllocateAt => AconDeadline + Duration.FromHours(1)
        ?? (OfReceipts ? VenueTime.InLondon(Expires, 11) : VenueTime.InLondon(LastForNotices, 17));

    LocalDate LastForNotices => NoticeDay ?? NoticeDayIn(ClearingHouse.Calendar);

    public VoluntaryEvent In(BusinessCalendar calendar) => this with { NoticeDay = NoticeDayIn(calendar) };

    LocalDate NoticeDayIn(BusinessCalendar calendar) => calendar.Plus(Expires, OfReceipts ? -2 : 1);

    /// <summary>A position that is due later is not protected.</summary>
    internal LocalDate LastQualifying => AconDeadline is { } deadline ? VenueTime.DateOf(deadline) : Expires;

    /// <summary>By default, 11:00 in London on the business day before expiry.</summary>
    public static Instant CrestDeadline(LocalDate expires, LocalDate? day = null, LocalTime? time = null) =>
        VenueTime.InLondon(day ?? MarketCalendars.UnitedKingdom.Plus(expires, -1), time?.Hour ?? 11, time?.Minute ?? 0);

    public static IEnumerable<Due> Agenda(ClearingHouse house) => house.Offers.Values.Select(offer =>
        new Due(offer.AllocateAt, now => new LiabilityAllocation(house, offer, VenueTime.DateOf(now)).Run()));

    /// <summary>The buyers who may give notice and the sellers who can be liable, oldest first.</summary>
    public List<Position> Qualifying(ClearingHouse house) =>
    [
        .. Notional?.Select(rights => rights.In(this, house))
            ?? house.PositionsIn(Isin).Where(each => each.Date <= LastQualifying),
    ];

    /// <summary>So many new securities for a position's account, against their price.</summary>
    public Position Subscription(ClearingHouse house, Position position, long quantity) => position with
    {
        Isin = NewIsin ?? Isin,
        Quantity = quantity,
        Cash = position.Cash with
        {
            Amount = Cents.Round(quantity * Price / (house.Instruments[Isin].InPercent ? 100 : 1)),
        },
        Date = PayDate,
        TradeId = null,
        Origin = position.Id,
        ReportedFailing = false,
        AwaitsPayment = null,
        FirstDue = null,
    };
}
