using static Venue.Benchmarks.Measure;

namespace Venue.Benchmarks;

/// <summary>The demo's live price list, beside the same bytes from a bare Kestrel's memory.</summary>
sealed class PriceListBenchmark : IBenchmark
{
    const string Path = "/api/v1/price-lists/latest";

    public string Name => "price-list";

    public async Task Run()
    {
        await using var demo = await HttpBenchmark.Demo();
        using var http = new HttpClient();
        var bytes = await http.GetByteArrayAsync(demo.Url + Path);

        await using var kestrel = await BareKestrel.Start(bytes);
        using var bare = new Load(kestrel.Urls.First(), [Load.Request("/bytes")]);
        using var lists = new Load(demo.Url, [Load.Request(Path)]);
        var (ceilings, rates) = (new List<double>(), new List<double>());

        for (var round = 0; round < 7; round++)
        {
            ceilings.Add(await Rate(() => bare.Run(2)));
            rates.Add(await Rate(() => lists.Run(2)));
        }

        Check("The list afterwards", true, (await http.GetByteArrayAsync(demo.Url + Path)).SequenceEqual(bytes));
        Report($"{bytes.Length:N0} bytes from memory", Median(ceilings), "/s");
        Report("The price list", Median(rates), "/s");
        Report("As a share", 100 * Median(rates) / Median(ceilings), "%");
    }
}
