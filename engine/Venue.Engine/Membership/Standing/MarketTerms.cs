namespace Venue.Engine.Membership;

/// <summary>An agent's code. The tri-party market keeps the list (MTS ACM Market Rules, Annex G).</summary>
internal readonly record struct TripartyAgent(string Code) : ITextValue<TripartyAgent>
{
    public static string Expected => "a tri-party agent's code, such as euroclear";

    public static bool TryParse(string? text, out TripartyAgent value)
    {
        value = new TripartyAgent(text?.Trim().ToLowerInvariant() ?? "");
        return Text.Code(value.Code, "agents") is null;
    }

    public override string ToString() => Code;
}

/// <summary>MTS ACM Market Rules 3.</summary>
internal enum Provider
{
    Cash,
    Collateral,
}

/// <summary>How a member takes part in a market. Providers and agents matter only in tri-party.</summary>
/// <param name="Agreements">The members with which it has signed a master repurchase agreement.</param>
internal sealed record MarketTerms(
    IReadOnlyList<Provider> Provides,
    IReadOnlyList<TripartyAgent> Agents,
    IReadOnlyList<MemberId> Agreements)
{
    public const int MostAgreements = 1000;

    public static MarketTerms None { get; } = new([], [], []);

    public Refusal? Check(Market market)
    {
        if (Agreements.Count > MostAgreements)
            return new Refusal("too-many", $"Name at most {MostAgreements} agreements.", Field: "agreements");

        if (market is not Market.Triparty) return null;
        if (Provides.Count == 0)
            return new Refusal(
                "no-category", "Choose cash, collateral or both.", "MTS ACM Market Rules 3", "provides");

        return Agents.Count == 0
            ? new Refusal("no-agent", "Name at least one tri-party agent.", "MTS ACM Market Rules 4.2.a", "agents")
            : null;
    }

    /// <summary>Each thing once, and only what the market has a use for.</summary>
    public MarketTerms For(Market market) => market switch
    {
        Market.Triparty => new([.. Provides.Distinct()], [.. Agents.Distinct()], [.. Agreements.Distinct()]),
        Market.Repo => None with { Agreements = [.. Agreements.Distinct()] },
        _ => None,
    };

    /// <summary>For terms that are given for one market alone, where <see cref="For"/> would drop some.</summary>
    public Refusal? CheckAllApply(Market market) => Checking.OnlyWhereUsed(
        $"the {market.Word()} market",
        ("provides", Provides.Count > 0, market is Market.Triparty),
        ("agents", Agents.Count > 0, market is Market.Triparty),
        ("agreements", Agreements.Count > 0, market is Market.Triparty or Market.Repo));

    public bool SameAs(MarketTerms other) => Provides.SequenceEqual(other.Provides)
        && Agents.SequenceEqual(other.Agents)
        && Agreements.SequenceEqual(other.Agreements);
}
