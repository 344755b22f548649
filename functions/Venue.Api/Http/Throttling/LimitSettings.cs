using System.Globalization;
using Microsoft.Extensions.Configuration;

namespace Venue.Api;

/// <summary>The limits that an operator may set, as <c>VENUE_Limits__Name</c>. Zero lifts one.</summary>
internal sealed record LimitSettings
{
    /// <summary>For one user or, without a key, one address.</summary>
    public int RequestsPerSecond { get; init; } = 5000;

    /// <summary>For one member. Its others wait their turn in a line of their own.</summary>
    public int WritesAtOnce { get; init; } = 1000;

    public int WritesWaiting { get; init; } = 10_000;

    /// <summary>For one user or, without a key, one address.</summary>
    public int LiveStreams { get; init; } = 200;

    /// <summary>For users, and as many again for the public.</summary>
    public int AllLiveStreams { get; init; } = 10_000;

    /// <summary>For one member in one order book.</summary>
    public int OpenOrders { get; init; } = 100_000;

    /// <summary>How many proxies stand in front, each adding its caller to <c>X-Forwarded-For</c>.</summary>
    public int Proxies { get; init; }

    /// <summary>These limits, except where the configuration has its own.</summary>
    public LimitSettings With(IConfiguration configuration)
    {
        int Read(string name, int usual) => configuration[$"Limits:{name}"] switch
        {
            null or "" => usual,
            var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var set) => set,
            var text => throw new FormatException($"VENUE_Limits__{name} must be a whole number, not '{text}'."),
        };

        return new LimitSettings
        {
            RequestsPerSecond = Read(nameof(RequestsPerSecond), RequestsPerSecond),
            WritesAtOnce = Read(nameof(WritesAtOnce), WritesAtOnce),
            WritesWaiting = Read(nameof(WritesWaiting), WritesWaiting),
            LiveStreams = Read(nameof(LiveStreams), LiveStreams),
            AllLiveStreams = Read(nameof(AllLiveStreams), AllLiveStreams),
            OpenOrders = Read(nameof(OpenOrders), OpenOrders),
            Proxies = Read(nameof(Proxies), Proxies),
        };
    }
}
