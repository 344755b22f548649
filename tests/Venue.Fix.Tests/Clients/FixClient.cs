using System.Text;
using System.Threading.Channels;

namespace Venue.Fix.Tests;

/// <summary>A message that a client has received.</summary>
sealed record Received(string Text)
{
    public string[] Fields => Text.Replace('\u0001', '|').TrimEnd('|').Split('|');

    public string? this[int tag] => All(tag).FirstOrDefault();

    public string[] All(int tag) =>
        [.. Fields.Where(it => it.StartsWith($"{tag}=", StringComparison.Ordinal)).Select(it => it.Split('=', 2)[1])];

    /// <summary>It has these fields, with spaces between them. A value of - means that the field is absent.</summary>
    public Received Has(string fields)
    {
        var tags = fields.Split(' ').Select(field => int.Parse(field.Split('=')[0], null));
        var actual = string.Join(' ', tags.Select(tag => $"{tag}={this[tag] ?? "-"}"));

        Assert.True(actual == fields, $"Expected {fields}, in {string.Join('|', Fields)}");
        return this;
    }

    public Received Says(string words)
    {
        Assert.Contains(words, this[58]);
        return this;
    }
}

/// <summary>What the tests ask of any FIX engine.</summary>
abstract class FixClient : IAsyncDisposable
{
    public const string Alfa = "ALFMTTRD001";

    static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    protected Channel<Received> Inbox { get; } = Channel.CreateUnbounded<Received>();

    public static Task<TestVenue> StartVenue() => Start(options => options with { FixPort = 0 });

    /// <summary>Text as the bytes of its UTF-8.</summary>
    public static string Utf8(string text) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

    public abstract Task Send(string type, string fields = "");

    public abstract ValueTask DisposeAsync();

    /// <summary>A limit order in the sample share, unless the fields say otherwise.</summary>
    public Task Order(string fields, string type = "D")
    {
        string[] usual = ["55=HBR", "54=1", "40=2", "1=C1", $"60={FixWire.Now}"];
        var given = fields.Split('|');
        var rest = usual.Where(it => !given.Any(field => field.Split('=')[0] == it.Split('=')[0]));

        return Send(type, string.Join('|', rest.Concat(given.Where(field => !field.EndsWith('=')))));
    }

    public Task Cancel(string fields) => Order($"{fields}|40=", "F");

    public async Task<Received> Next(string fields) =>
        (await Inbox.Reader.ReadAsync().AsTask().WaitAsync(Patience)).Has(fields);

    public async Task IsClosed() => Assert.False(await Inbox.Reader.WaitToReadAsync().AsTask().WaitAsync(Patience));
}
