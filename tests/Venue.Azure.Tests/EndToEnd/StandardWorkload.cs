namespace Venue.Azure.Tests;

/// <param name="Order">Counted from one. A step with no price cancels it, and one for a known order amends it.</param>
sealed record Step(int Order, bool Buys, int? Cents, int Quantity, bool Immediate = false);

/// <summary>
/// The standard matching workload: about 45% passive orders, 5% crossing ones, 40% cancels and 10% re-pricings, around
/// a thousand resting orders. It keeps a plain book of its own, to know which orders are live.
/// </summary>
sealed class StandardWorkload
{
    const int Resting = 1000;
    const int Spread = 50;

    readonly List<Live> live = [];
    ulong seed = 42;
    int middle = 10_000;
    int orders;
    int arrivals;

    public static Step[] First(int count) => [.. Enumerable.Range(0, count).Select(new StandardWorkload().Next)];

    Step Next(int index)
    {
        if (Roll(1000) == 0) middle += Roll(2) == 1 ? 1 : -1;

        var roll = Roll(1000);
        if (index < Resting || roll < 450 + Math.Clamp((Resting - live.Count) / 2, -50, 50)) return Passive();

        return roll is >= 850 and < 900 ? Crossing() : Change(reprice: roll >= 900);
    }

    Step Passive()
    {
        var buys = Roll(2) == 1;
        var step = new Step(++orders, buys, PassivePrice(buys), 1 + Roll(100));
        live.Add(new Live(step, arrivals++) { Open = step.Quantity });

        return step;
    }

    Step Crossing()
    {
        var (buys, quantity) = (Roll(2) == 1, 1 + Roll(100));
        var sign = buys ? 1 : -1;
        var limit = Best(!buys)!.Cents + (2 * sign);

        for (var left = quantity; left > 0 && Best(!buys) is { } resting && (limit - resting.Cents) * sign >= 0;)
        {
            var traded = Math.Min(left, resting.Open);
            (left, resting.Open) = (left - traded, resting.Open - traded);
            if (resting.Open == 0) Remove(live.IndexOf(resting));
        }

        return new Step(++orders, buys, limit, quantity, Immediate: true);
    }

    Step Change(bool reprice)
    {
        var old = Remove(Roll(live.Count));
        if (!reprice) return old.Step with { Cents = null };

        var step = old.Step;
        while (step.Cents == old.Cents)
            step = step with { Cents = PassivePrice(step.Buys) + (Roll(2) * (step.Buys ? -1 : 1)) };
        live.Add(new Live(step, arrivals++) { Open = old.Open });

        return step;
    }

    int PassivePrice(bool buys)
    {
        var distance = 1 + Math.Min(Roll(Spread), Roll(Spread));

        return buys
            ? Math.Min(middle - distance, Best(buys: false)?.Cents - 1 ?? int.MaxValue)
            : Math.Max(middle + distance, Best(buys: true)?.Cents + 1 ?? 0);
    }

    Live? Best(bool buys) =>
        live.Where(each => each.Step.Buys == buys).MinBy(each => (buys ? -each.Cents : each.Cents, each.Arrival));

    Live Remove(int index)
    {
        var order = live[index];
        live[index] = live[^1];
        live.RemoveAt(live.Count - 1);

        return order;
    }

    /// <summary>SplitMix64.</summary>
    int Roll(int below)
    {
        unchecked
        {
            var z = seed += 0x9E3779B97F4A7C15;
            z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
            z = (z ^ (z >> 27)) * 0x94D049BB133111EB;

            return (int)((z ^ (z >> 31)) % (ulong)below);
        }
    }

    sealed record Live(Step Step, int Arrival)
    {
        public int Cents => Step.Cents!.Value;

        public int Open { get; set; }
    }
}
