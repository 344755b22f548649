namespace Venue.Engine.Membership;

/// <summary>The register also gives IDs and users to firms that are in no market.</summary>
internal enum FirmKind
{
    Member,

    /// <summary>It only settles here (Malta Stock Exchange Bye-laws 7.05.01).</summary>
    Participant,
    Issuer,
}

/// <param name="PreventSelfMatch">
/// Whether its orders stop short of trading with each other, unless an order says.
/// </param>
internal sealed record Member(MemberId Id, string Name, LocalDate Since, bool PreventSelfMatch = false)
{
    public FirmKind Kind { get; init; }

    public Lei? Lei { get; init; }

    public string? Address { get; init; }

    public string? Email { get; init; }

    /// <summary>It is exempt from the guarantee fund (Malta Stock Exchange Bye-laws 3.04.04).</summary>
    public bool CentralBank { get; init; }

    public IReadOnlyList<MarketAccess> Markets { get; init; } = [];

    public IReadOnlyList<Suspension> Suspensions { get; init; } = [];

    public IReadOnlyList<GroupAssignment> Groups { get; init; } = [];

    public CreditLimits? Credit { get; init; }

    public TradingBlock? Block { get; init; }

    public MarketAccess? In(Market market)
    {
        for (var i = 0; i < Markets.Count; i++)
        {
            if (Markets[i].Market == market) return Markets[i];
        }

        return null;
    }

    /// <summary>The markets that it has not left: all of them, or just one.</summary>
    public IEnumerable<MarketAccess> Current(Market? only = null) =>
        Markets.Where(access => access.Ended is null && (only ?? access.Market) == access.Market);

    public StandingStatus? StatusIn(Market market) => In(market) switch
    {
        null => null,
        { Ended: { } how } => how,
        _ when Suspensions.Count > 0 && IsSuspendedIn(market) => StandingStatus.Suspended,
        _ => StandingStatus.Active,
    };

    public Member With(MarketAccess access) => this with
    {
        Markets = [.. Markets.Where(each => each.Market != access.Market).Append(access).OrderBy(each => each.Market)],
    };

    bool IsSuspendedIn(Market market) => Suspensions.Any(each => (each.Market ?? market) == market);
}
