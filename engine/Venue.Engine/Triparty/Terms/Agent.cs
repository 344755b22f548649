namespace Venue.Engine.Triparty;

/// <summary>Holds the collateral and settles the contracts (Annex G).</summary>
/// <param name="Active">One that is withdrawn takes no new bids.</param>
internal sealed record Agent(string Id, string Name, bool Active = true)
{
    public static Agent[] AnnexG { get; } =
    [
        new("clearstream", "Clearstream"),
        new("euroclear", "Euroclear"),
        new("jp-morgan", "JP Morgan"),
        new("bny-mellon", "Bank of New York Mellon"),
    ];
}

[Stored("triparty/set-agent")]
internal sealed record SetAgent(Agent Agent) : ICommand<TripartyMarket>
{
    public Decision Decide(TripartyMarket market, Context context)
    {
        if ((Text.Code(Agent.Id, "id") ?? Text.Required(Agent.Name, "name")) is { } refusal) return refusal;

        return new AgentSet(Agent);
    }
}

[Stored("triparty/agent-set")]
internal sealed record AgentSet(Agent Agent) : Event<TripartyMarket>
{
    public override void Apply(TripartyMarket market) => market.Agents[Agent.Id] = Agent;
}
