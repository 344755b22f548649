namespace Venue.Engine.Triparty;

/// <summary>A classic repo, registered as it is concluded (18.2, Annex B). Its agent settles it (19).</summary>
/// <param name="Cancellation">Why it was cancelled, if it was.</param>
/// <param name="Anomalous">It stands, but the statistics leave it out (Annex D).</param>
internal sealed record Contract(
    string Id,
    Instant Time,
    string Quote,
    MemberId CashProvider,
    MemberId CollateralProvider,
    RepoTerms Terms,
    decimal Amount,
    decimal Rate,
    decimal Interest,
    Review? Review = null,
    string? Cancellation = null,
    bool Anomalous = false)
{
    public const string Prefix = "TC";

    public LocalDate Date => VenueTime.DateOf(Time);

    public decimal RepurchaseAmount => Amount + Interest;

    public IReadOnlyList<MemberId> Parties => [CashProvider, CollateralProvider];

    public bool HasParty(MemberId? member) => member == CashProvider || member == CollateralProvider;

    public MemberId CounterpartyOf(MemberId party) => party == CashProvider ? CollateralProvider : CashProvider;
}

[Stored("triparty/contract-concluded")]
internal sealed record ContractConcluded(Contract Contract) : Event<TripartyMarket>, ICharges
{
    public IEnumerable<Charge> Charges(StreamId source) => Contract.Parties.Select(party =>
        new Charge(party, Fee.Trading, Market.Triparty, Contract.Id, $"Tri-party contract {Contract.Id}")
        {
            Value = new Money(Contract.Amount, Contract.Terms.Currency),
            Days = Period.DaysBetween(Contract.Terms.StartDate, Contract.Terms.EndDate),
        });

    public override void Apply(TripartyMarket market)
    {
        market.Contracts[Contract.Id] = Contract;
        market.Unpublished.Add(Contract.Date);
    }
}

/// <summary>A change to one contract, which the state and the views make alike.</summary>
internal abstract record ContractEvent(string ContractId) : Event<TripartyMarket>
{
    public abstract Contract Change(Contract contract);

    public override void Apply(TripartyMarket market)
    {
        var before = market.Contracts[ContractId];
        var after = market.Contracts[ContractId] = Change(before);

        if (Statistics.Counts(before) != Statistics.Counts(after)) market.Unpublished.Add(after.Date);
    }
}

/// <summary>Article 20.</summary>
[Stored("triparty/contract-cancelled")]
internal sealed record ContractCancelled(string ContractId, string Reason) : ContractEvent(ContractId), ICancelsCharges
{
    public IEnumerable<string> CancelledReferences(StreamId source) => [ContractId];

    public override Contract Change(Contract contract) => contract with { Cancellation = Reason };
}
