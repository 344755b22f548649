namespace Venue.Azure;

internal static class Parallelism
{
    public static Task Each<T>(this IEnumerable<T> items, int atOnce, Func<T, Task> work) => Parallel.ForEachAsync(
        items, new ParallelOptions { MaxDegreeOfParallelism = atOnce }, async (item, _) => await work(item));
}
