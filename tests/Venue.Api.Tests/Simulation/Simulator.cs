using System.Security.Cryptography;
using Venue.Cli.Demo;

namespace Venue.Api.Tests.Simulation;

/// <param name="Findings">What the auditor found wrong.</param>
/// <param name="Trace">Differs if anything about the run did.</param>
sealed record Outcome(int Seed, List<string> Findings, string Trace, SortedDictionary<string, long> Counts);

/// <summary>Three weeks in the life of a venue whose machines keep failing. A seed decides everything.</summary>
sealed class Simulator
{
    /// <summary>The demo's parts expect ten days before the last.</summary>
    const int DaysOfBusiness = 11;
    const int DaysToSettle = 4;

    static readonly BusinessCalendar Calendar = BusinessCalendar.Malta();

    readonly World world;
    readonly Callers callers;
    readonly DemoVenue demo;
    readonly IDemoPart[] parts;
    readonly LocalDate firstDay;

    Simulator(Random random, SandboxClock clock, PlantedBug bug)
    {
        world = new World(random, clock, bug);
        callers = new Callers(world);
        firstDay = VenueTime.DateOf(clock.GetCurrentInstant());

        // Users read the journal and the views as they truly are, and their commands go through the network.
        var outside = new Backend(world.Journal, world.Documents, new ReadOnlyViews(world.Views), Shared: true)
        {
            Queue = _ => callers,
        };
        demo = new DemoVenue(new Exchange(outside, clock, world.Log, world.Options), clock, Instruments: null)
        {
            Random = random,
            NewSalt = () => random.GetHexString(16, lowercase: true),
        };

        var others = Parts.All<IDemoPart>(typeof(IDemoPart).Assembly)
            .Where(part => part is not (SampleInstruments or SimulatedTraders));
        parts = [.. others.Append(new RandomBusiness(random)).OrderBy(part => part.Order)];
    }

    public static Outcome Run(int seed, PlantedBug bug = PlantedBug.None)
    {
        // Neighbouring seeds would begin with nearly the same draws.
        var random = new Random(BitConverter.ToInt32(SHA256.HashData(BitConverter.GetBytes(seed))));
        var firstDay = Calendar.OnOrAfter(new LocalDate(2026, 12, 1).PlusDays(random.Next(365)));
        using var clock = new SandboxClock(VenueTime.StartOf(firstDay));
        var (loop, simulator) = (new Loop(random), new Simulator(random, clock, bug));
        var (world, auditor) = (simulator.world, new Auditor(simulator.world, simulator.callers));

        bool Completes(Loop on, Func<Task> work)
        {
            try
            {
                on.Run(work);
                return true;
            }
            catch (Exception exception)
            {
                auditor.Findings.Add($"The run broke off: {exception}");
                return false;
            }
        }

        if (Completes(loop, simulator.Live)) Completes(loop, auditor.Audit);
        else Completes(new Loop(random), auditor.AuditAnswers);

        return new Outcome(
            seed,
            [.. world.Log.Errors, .. auditor.Findings],
            $"{loop.Steps} {random.Next()} {string.Join(' ', auditor.Counts)}",
            auditor.Counts);
    }

    async Task Live()
    {
        callers.TakeTurns = true;
        foreach (var part in parts)
        {
            await part.SetUp(demo);
            await world.Finish();
        }

        callers.TakeTurns = false;
        for (var day = 0; day < DaysOfBusiness; day++)
        {
            for (var time = new LocalTime(9, 0); time <= new LocalTime(16, 0); time = time.PlusMinutes(30))
            {
                await world.AdvanceTo(VenueTime.At(Calendar.Plus(firstDay, day), time));
                await DoBusiness(DaysOfBusiness - 1 - day, time);
            }
        }

        for (var day = DaysOfBusiness; day < DaysOfBusiness + DaysToSettle; day++) await EndDay(day);

        // What was delayed past the last cut-off gets a day without faults in which to settle or fail.
        await world.ComeToRest();
        await EndDay(DaysOfBusiness + DaysToSettle);
        await world.Finish();
    }

    Task EndDay(int day) => world.AdvanceTo(VenueTime.At(Calendar.Plus(firstDay, day), new LocalTime(20, 0)));

    async Task DoBusiness(int daysLeft, LocalTime time)
    {
        world.Stir();
        world.Stir();

        foreach (var part in parts)
        {
            try
            {
                await part.MakeHistory(demo, daysLeft, time);
            }
            catch (Exception exception) when (exception is ProblemException || ErrorLog.IsInjected(exception))
            {
                // A refusal, or an order whose answer never came. The auditor goes by what was answered.
            }
            catch (KeyNotFoundException) when (part is SampleIssuers)
            {
                // It also has business for the samples that are not listed here.
            }
        }

        if (world.Random.Next(4) > 0) await world.Settle();
    }
}
