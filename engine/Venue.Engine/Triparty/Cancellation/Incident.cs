namespace Venue.Engine.Triparty;

/// <summary>A major market incident: a failure of the system itself (Annex E, 4).</summary>
/// <param name="From">Its first impact, which may be before it was declared.</param>
internal sealed record Incident(string Id, string Description, Instant From, bool HaltsTrading, Instant? Ended = null)
{
    public static Refusal Unknown { get; } =
        Refusal.Unknown("unknown-incident", "There is no such incident, or it is too old to act on.");

    public LocalDate? LastDay => Ended is { } ended ? VenueTime.DateOf(ended) : null;
}

[Stored("triparty/declare-incident")]
internal sealed record DeclareIncident(string Description, Instant? From, bool HaltsTrading, string Salt)
    : ICommand<TripartyMarket>
{
    public Decision Decide(TripartyMarket market, Context context)
    {
        if (Text.Required(Description, "description", Text.LongestNote) is { } refusal) return refusal;
        if (From > context.Now) return new Refusal("time-to-come", "The first impact has to be past.", Field: "from");

        var id = Reference.New("TI", context.Now, Salt);
        return new IncidentChanged(new Incident(id, Description, From ?? context.Now, HaltsTrading));
    }
}

[Stored("triparty/end-incident")]
internal sealed record EndIncident(string Id) : ICommand<TripartyMarket>
{
    public Decision Decide(TripartyMarket market, Context context) => market.Incidents.GetValueOrDefault(Id) switch
    {
        null => Incident.Unknown,
        { Ended: null } incident => new IncidentChanged(incident with { Ended = context.Now }),
        _ => Refusal.Conflict("incident-over", "This incident has ended already."),
    };
}

/// <summary>The exchange alone says what an incident affected, inside its period or outside it.</summary>
/// <param name="Affected">The ids of bids, quotes and contracts. One that cannot be cancelled refuses them all.</param>
[Stored("triparty/cancel-affected")]
internal sealed record CancelAffected(string Id, IReadOnlyList<string> Affected) : ICommand<TripartyMarket>
{
    const string Reason = "It was affected by a major market incident.";

    public Decision Decide(TripartyMarket market, Context context)
    {
        if (!market.Incidents.ContainsKey(Id)) return Incident.Unknown;

        var events = new List<IEvent>();
        foreach (var id in Affected.Distinct())
        {
            if (Cancel(market, id) is not { } decision)
            {
                return new Refusal(
                    "nothing-to-cancel", $"'{id}' is no open bid, open quote or recent contract.", Field: "affected");
            }

            events.AddRange(decision.Events);
        }

        return Decision.Of(events);
    }

    static Decision? Cancel(TripartyMarket market, string id)
    {
        if (market.Bids.GetValueOrDefault(id) is { Status: BidStatus.Open }) return new BidCancelled(id, Reason);
        if (Quote.Find(market, id) is (var bid, { Status: QuoteStatus.Open }))
            return new QuoteEnded(bid.Id, id, QuoteStatus.Cancelled);
        if (market.Contracts.GetValueOrDefault(id) is not { Cancellation: null } contract) return null;

        return contract.Review is { IsOpen: true } review
            ? review.Cancel(contract, Reason)
            : new ContractCancelled(id, Reason);
    }
}

[Stored("triparty/incident-changed")]
internal sealed record IncidentChanged(Incident Incident) : Event<TripartyMarket>
{
    public override void Apply(TripartyMarket market) => market.Incidents[Incident.Id] = Incident;
}
