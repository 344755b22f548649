using Venue.Engine.Trading;

namespace Venue.Benchmarks;

/// <summary>
/// Draws a workload's steps. It keeps a simple book of its own, so that it only names orders that are live.
/// </summary>
sealed class WorkloadGenerator(Workload workload)
{
    readonly Dictionary<(Side, int), LinkedList<Live>> levels = [];
    readonly SortedSet<int>[] prices = [[], []];
    readonly List<Live> live = [];
    ulong seed = 42;
    int middle = Math.Max(10_000, 2 * workload.Spread);
    int lastId;

    public IEnumerable<Step> Steps()
    {
        for (var index = 0; index < workload.Commands; index++)
        {
            if (Roll(1000) == 0) middle += Roll(2) == 1 ? 1 : -1;

            var roll = Roll(1000);
            var passive = index < workload.Resting
                || roll < 450 + Math.Clamp((workload.Resting - live.Count) / 2, -50, 50);
            yield return passive ? Limit() : roll is >= 850 and < 900 ? Ioc() : Change(reprice: roll >= 900);
        }
    }

    static int Sign(Side side) => side is Side.Buy ? 1 : -1;

    /// <summary>SplitMix64, which gives the same numbers in any language.</summary>
    int Roll(int below)
    {
        unchecked
        {
            var z = seed += 0x9E3779B97F4A7C15;
            z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
            z = (z ^ z >> 27) * 0x94D049BB133111EB;

            return (int)((z ^ z >> 31) % (ulong)below);
        }
    }

    Side RollSide() => Roll(2) == 1 ? Side.Buy : Side.Sell;

    int? Best(Side side) => prices[(int)side] is { Count: > 0 } some ? side is Side.Buy ? some.Max : some.Min : null;

    int PassivePrice(Side side)
    {
        var price = middle - Sign(side) * (1 + Math.Min(Roll(workload.Spread), Roll(workload.Spread)));

        return Best(side.Opposite()) is not { } best
            ? price
            : side is Side.Buy ? Math.Min(price, best - 1) : Math.Max(price, best + 1);
    }

    Step Limit()
    {
        var side = RollSide();
        var step = new Step(Verb.Limit, side, ++lastId, PassivePrice(side), 1 + Roll(100));
        Add(new Live { Step = step, Open = step.Quantity });

        return step;
    }

    Step Ioc()
    {
        var (side, left) = (RollSide(), 1 + Roll(100));
        var step = new Step(Verb.Ioc, side, ++lastId, Best(side.Opposite())!.Value + 2 * Sign(side), left);

        while (left > 0 && Best(side.Opposite()) is { } best && (step.Cents - best) * Sign(side) >= 0)
        {
            var resting = levels[(side.Opposite(), best)].First!.Value;
            var quantity = Math.Min(left, resting.Open);
            (left, resting.Open) = (left - quantity, resting.Open - quantity);
            if (resting.Open == 0) Remove(resting);
        }

        return step;
    }

    Step Change(bool reprice)
    {
        var order = live[Roll(live.Count)];
        var before = order.Step;
        Remove(order);
        if (!reprice) return before with { Verb = Verb.Cancel };

        while (order.Step.Cents == before.Cents)
            order.Step =
                before with { Verb = Verb.Reprice, Cents = PassivePrice(before.Side) - Roll(2) * Sign(before.Side) };

        Add(order);
        return order.Step;
    }

    void Add(Live order)
    {
        var place = (order.Step.Side, order.Step.Cents);
        if (prices[(int)place.Side].Add(place.Cents)) levels[place] = [];

        (order.Node, order.Index) = (levels[place].AddLast(order), live.Count);
        live.Add(order);
    }

    void Remove(Live order)
    {
        var level = order.Node!.List!;
        level.Remove(order.Node);
        if (level.Count == 0) prices[(int)order.Step.Side].Remove(order.Step.Cents);

        (live[order.Index], live[^1].Index) = (live[^1], order.Index);
        live.RemoveAt(live.Count - 1);
    }

    sealed class Live
    {
        public Step Step { get; set; }

        public int Open { get; set; }

        public int Index { get; set; }

        public LinkedListNode<Live>? Node { get; set; }
    }
}
