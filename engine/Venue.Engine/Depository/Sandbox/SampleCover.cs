namespace Venue.Engine.Depository;

/// <summary>
/// The demo's sample members can settle any trade in any instrument. So the demo plays their bank and the issuers:
/// whatever they lack when it falls due is paid in, or issued to their two standard accounts. No route sends this.
/// </summary>
[Stored("depository/cover-samples")]
internal sealed record CoverSamples(IReadOnlyList<MemberId> Participants) : ICommand<CentralDepository>
{
    public Decision Decide(CentralDepository csd, Context context) => new SamplesCovered(Participants);
}

[Stored("depository/samples-covered")]
internal sealed record SamplesCovered(IReadOnlyList<MemberId> Participants) : Event<CentralDepository>
{
    public override void Apply(CentralDepository csd) => csd.Samples.UnionWith(Participants);
}

internal static class SampleCover
{
    const string Source = "Supplied by the demo";

    public static bool IsSample(this CentralDepository csd, SettlingParty party) =>
        csd.Samples.Contains(party.Participant)
        && (party.Account == AccountId.OwnOf(party.Participant)
            || party.Account == AccountId.ClientsOf(party.Participant));

    public static Decision? SupplySamples(this CentralDepository csd)
    {
        if (csd.Samples.Count == 0) return null;

        List<Instruction> due = [.. csd.DueGross(), .. csd.NetIsDue ? csd.DueNet().Where(csd.IsReady) : []];
        var today = csd.Day!.Date;
        var securities =
            from it in due
            where it.Quantity > 0 && csd.IsSample(it.Deliverer)
            group it by (it.Deliverer.Account, it.Isin) into sales
            let account = sales.Key.Account
            let lacking = csd.Registers[sales.Key.Isin][account].Sold
                + sales.Sum(it => it.IsMarketTradeOf(it.Deliverer) ? 0 : it.Quantity)
                - csd.Deliverable(account, sales.Key.Isin, today)
            where lacking > 0
            select new SecuritiesIssued(sales.Key.Isin, [new(account, lacking)], Source);
        var cash =
            from it in due
            where csd.Samples.Contains(it.Payer.Participant)
            group Math.Abs(it.Cash.Amount) by (it.Payer.Participant, it.Cash.Currency) into payments
            let lacking = payments.Sum() - csd.CashOf(payments.Key.Participant, payments.Key.Currency)
            where lacking > 0
            select new FundsReceived(new(Source, payments.Key.Participant, new(lacking, payments.Key.Currency), today));

        List<IEvent> supplies = [.. securities, .. cash];

        return supplies.Count == 0 ? default(Decision?) : Decision.Of(supplies);
    }
}
