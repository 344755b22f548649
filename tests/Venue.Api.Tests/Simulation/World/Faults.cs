namespace Venue.Api.Tests.Simulation;

enum Fault
{
    Crash,
    FailedRead,
    FailedWrite,

    /// <summary>It is stored, and its writer hears that it failed.</summary>
    UnknownOutcome,

    /// <summary>Its writer hears that it failed, and it is stored afterwards.</summary>
    LateCommit,

    /// <summary>Some documents are written, and not the rest.</summary>
    TornViews,

    DoubledMessage,

    /// <summary>Its sender gives up, and it arrives later, perhaps by hours.</summary>
    DelayedMessage,

    /// <summary>A command goes to a process that does not own its stream.</summary>
    SecondWriter,

    LateTick,

    /// <summary>Every process is down, for hours or for weeks.</summary>
    Outage,

    /// <summary>The clock is days ahead for a moment.</summary>
    ClockJump,
}

/// <summary>What a store throws when it is made to fail.</summary>
sealed class InjectedException() : Exception("A simulated fault.");

/// <summary>
/// Decides when things go wrong. Each seed leaves some faults out and makes others frequent, which finds more than
/// the same mixture every time.
/// </summary>
sealed class Faults(Random random, PlantedBug bug)
{
    readonly double[] rates =
        [.. Enum.GetValues<Fault>().Select(fault => UsualRate(fault) * (Reveals(fault, bug) ? 5 : random.Next(3)))];

    public SortedDictionary<Fault, int> Counts { get; } = [];

    /// <summary>From now on nothing goes wrong.</summary>
    public void End() => Array.Clear(rates);

    public bool Strikes(Fault fault)
    {
        if (random.NextDouble() >= rates[(int)fault]) return false;

        Counts[fault] = Counts.GetValueOrDefault(fault) + 1;
        return true;
    }

    /// <summary>A planted bug gets plenty of the fault that shows it, so that few seeds are needed.</summary>
    static bool Reveals(Fault fault, PlantedBug bug) => (fault, bug)
        is (Fault.Outage, PlantedBug.BooksHearOfNoOutage or PlantedBug.StreamsCatchUpAlone)
        or (Fault.ClockJump, PlantedBug.ClockJumpsUnnoticed)
        or (Fault.Crash, PlantedBug.ViewsTrustedAfterCrash);

    static double UsualRate(Fault fault) => fault switch
    {
        Fault.Crash => 0.0005,
        Fault.FailedRead => 0.001,
        Fault.LateTick => 0.25,
        Fault.Outage or Fault.ClockJump => 0.006,
        Fault.DoubledMessage or Fault.TornViews => 0.02,
        _ => 0.008,
    };
}
