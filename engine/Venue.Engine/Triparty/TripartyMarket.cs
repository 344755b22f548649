using Venue.Engine.Membership;

namespace Venue.Engine.Triparty;

/// <summary>
/// The tri-party repo auctions of the MTS ACM Market Rules. A day's business stays here through the next trading day,
/// so that it can still be corrected, and then only in the views.
/// </summary>
[Stream("triparty")]
internal sealed class TripartyMarket : IAgenda
{
    public static StreamId<TripartyMarket> Stream => StreamId<TripartyMarket>.Only;

    /// <summary>Article 9.1.</summary>
    public static BusinessCalendar Calendar => BusinessCalendar.Target;

    public Dictionary<string, Agent> Agents { get; init; } = Agent.AnnexG.ToDictionary(agent => agent.Id);

    public Dictionary<string, Basket> Baskets { get; init; } = Basket.AnnexH.ToDictionary(basket => basket.Id);

    public List<Minimum> Minimums { get; init; } = [.. Minimum.AnnexA];

    public List<DailyTimetable> Timetables { get; init; } = [DailyTimetable.AnnexC];

    public Dictionary<MemberId, Standing> Participants { get; init; } = [];

    public HashSet<CreditFlag> Flags { get; init; } = [];

    /// <summary>Only those that the operator has added or changed: the others follow from the timetable.</summary>
    public Dictionary<string, Auction> ChangedAuctions { get; init; } = [];

    public Dictionary<string, Bid> Bids { get; init; } = [];

    public Dictionary<string, Contract> Contracts { get; init; } = [];

    public Dictionary<string, Incident> Incidents { get; init; } = [];

    /// <summary>Who may deal with whom has changed, and the live bids have yet to follow.</summary>
    public bool EligibilityChanged { get; set; }

    /// <summary>Days whose statistics are behind their contracts.</summary>
    public SortedSet<LocalDate> Unpublished { get; init; } = [];

    public IEnumerable<Due> Agenda() =>
    [
        .. Eligibility.Agenda(this),
        .. Phases.Agenda(this),
        .. Review.Agenda(this),
        .. Statistics.Agenda(this),
        .. DayRetired.Agenda(this),
    ];
}
