namespace Venue.Engine.Trading;

/// <summary>Whose order it is, and for whom (Malta Stock Exchange Bye-laws 4.07.03).</summary>
/// <param name="ClientId">The member's own code for its client.</param>
/// <param name="DecisionMaker">The member's own code for who took the investment decision.</param>
internal sealed record Owner(
    MemberId Member,
    UserId User,
    Capacity Capacity = Capacity.Agent,
    string? ClientId = null,
    string? DecisionMaker = null)
{
    /// <summary>A member that deals on its own account is its own client.</summary>
    public Refusal? Check()
    {
        if (string.IsNullOrWhiteSpace(ClientId) && Capacity is Capacity.Agent) return TradingRefusals.NeedsClient;
        if (string.IsNullOrWhiteSpace(DecisionMaker)) return TradingRefusals.NeedsDecisionMaker;

        return Text.Optional(ClientId, "clientId", Text.LongestCode)
            ?? Text.Optional(DecisionMaker, "decisionMaker", Text.LongestCode);
    }
}

/// <summary>
/// Whose orders a command may touch. The default value reaches every order; each field that is set narrows it.
/// </summary>
/// <param name="Subgroup">With a user: also the others in that user's subgroup (Bye-laws, Appendix 3.5, 2.0).</param>
internal readonly record struct Reach(MemberId? Member = null, UserId? User = null, bool Subgroup = false)
{
    public bool Covers(Owner owner) => Sees(owner)
        && (User is not { } user || user == owner.User || (Subgroup && user.SharesSubgroupWith(owner.User)));

    public bool Sees(Owner owner) => Member is not { } member || member == owner.Member;
}
