using Venue.Benchmarks;

IBenchmark[] all = Parts.All<IBenchmark>(typeof(IBenchmark).Assembly);
var chosen = Array.FindAll(all, benchmark => args is [] || args.Contains(benchmark.Name));

if (chosen.Length < Math.Max(1, args.Length))
{
    Console.Error.WriteLine(
        $"Name none for all, or any of: {string.Join(", ", all.Select(benchmark => benchmark.Name))}.");
    return 2;
}

#if DEBUG
Console.Error.WriteLine("This is a debug build, so its figures mean little. Add: --configuration Release");
#endif

foreach (var benchmark in chosen)
{
    Console.WriteLine($"\n{benchmark.Name}");
    await benchmark.Run();
}

return 0;
