namespace Venue.Engine.Depository;

/// <summary>
/// Legs from repo, lending and clearing settle gross between the participants' own accounts. One in a security that has
/// no register here settles elsewhere.
/// </summary>
[Stored("depository/instruct-legs")]
internal sealed record InstructLegs(IReadOnlyList<Leg> Legs, IReadOnlyList<string> Withdrawn)
    : ICommand<CentralDepository>
{
    public Decision Decide(CentralDepository csd, Context context)
    {
        var withdrawn = Withdrawn.ToHashSet();
        List<Instruction> gone =
        [
            .. Withdrawn.Distinct().Select(csd.Pending.GetValueOrDefault).OfType<Instruction>()
                .SelectMany(csd.WithItsOutturn),
        ];
        List<Instruction> added =
        [
            .. Legs.Where(leg => csd.Registers.ContainsKey(leg.Isin))
                .Where(leg => withdrawn.Contains(leg.Id) || !csd.Pending.ContainsKey(leg.Id))
                .SelectMany(leg => csd.AsOfNow(Of(leg, context)))
                .Concat(gone.SelectMany(it => csd.RefundOf(it, context)))
                .Select((it, index) => it with { Number = csd.LastInstruction + index + 1 }),
        ];

        List<IEvent> events = [];
        if (gone.Count > 0) events.Add(new InstructionsCancelled(gone, CancellationGround.Withdrawn));
        if (added.Count > 0) events.Add(new Instructed(added));

        return Decision.Of(events);
    }

    static Instruction Of(Leg leg, Context context) => new(
        leg.Id,
        Number: 0,
        InstructionKind.Leg,
        leg.TradeId,
        leg.Isin,
        leg.Quantity,
        leg.Cash,
        context.Today,
        leg.Date,
        new(leg.Deliverer, AccountId.OwnOf(leg.Deliverer)),
        new(leg.Receiver, AccountId.OwnOf(leg.Receiver)),
        context.Now,
        context.Now);
}
