namespace Venue.Runtime;

/// <summary>News of a stream's steps, which the runtime keeps beside the state. It has an entry to itself.</summary>
internal abstract record StepNews(string Key) : IEvent
{
    public virtual void Apply(IStreamState state) { }
}

/// <summary>A step threw. The stream passes over it from now on.</summary>
/// <param name="Name">For the operator.</param>
[Stored("operations/step-set-aside")]
internal sealed record StepSetAside(string Key, string Name, Cause Cause) : StepNews(Key);

/// <summary>It will be tried again, if it is still due.</summary>
[Stored("operations/step-released")]
internal sealed record StepReleased(string Key) : StepNews(Key)
{
    public override void Apply(IStreamState state) => state.LookAgain();
}

[Stored("operations/retry-step")]
internal sealed record RetryStep(string Key) : ICommand
{
    public Decision Decide(IStreamState state, Context context) => Decision.Of(new StepReleased(Key));
}

/// <summary>A step, with the key by which the journal knows it.</summary>
internal readonly record struct KeyedStep(Due Step, string Key)
{
    /// <summary>Stands for every step of a stream that cannot even list them.</summary>
    public const string All = "all";

    public string Name => Step.Subject is { } subject ? $"{RuleOf(Step)}: {subject}" : RuleOf(Step);

    /// <summary>
    /// A key is a step's rule, subject and time, and its place among the steps that share those. A later version may
    /// give a step another key, and then simply tries it again.
    /// </summary>
    public static IEnumerable<KeyedStep> Of(IEnumerable<Due> steps)
    {
        var seen = new Dictionary<string, int>();
        foreach (var step in steps)
        {
            var time = step.At == Instant.MinValue || step.At == Instant.MaxValue ? 0 : step.At.ToUnixTimeTicks();
            var key = $"{RuleOf(step)} {step.Subject ?? step.Step.Method.Name} {time}";

            yield return new(step, $"{key} {seen[key] = seen.GetValueOrDefault(key) + 1}");
        }
    }

    /// <summary>The class in which the step is written.</summary>
    static string RuleOf(Due step)
    {
        var type = step.Step.Method.DeclaringType!;
        while (type.DeclaringType is { } outer) type = outer;

        return type == typeof(Due) ? "Task" : type.Name;
    }
}

/// <summary>A step threw, and the state in memory may be half changed.</summary>
internal sealed class StepException(string key, string name, Exception cause) : Exception($"{name} failed.", cause)
{
    public StepSetAside News { get; } = new(key, name, Cause.Of(cause));

    /// <summary>The position that the step would have followed.</summary>
    public long After { get; set; }
}
