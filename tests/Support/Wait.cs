using System.Diagnostics;

namespace Venue.Testing;

static class Wait
{
    /// <summary>Only a failing test waits this long.</summary>
    public static readonly TimeSpan Longest = TimeSpan.FromMinutes(2);

    public static Task Until(Func<bool> holds, Func<string>? describe = null) =>
        Until(() => Task.FromResult(holds()), describe);

    public static async Task Until(Func<Task<bool>> holds, Func<string>? describe = null)
    {
        for (var waited = Stopwatch.StartNew(); !await holds(); await Task.Delay(50))
        {
            if (waited.Elapsed > Longest) Assert.Fail($"It never happened. {describe?.Invoke()}");
        }
    }
}
