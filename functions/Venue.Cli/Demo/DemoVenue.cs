using Venue.Api;
using Venue.Api.Membership;
using Venue.Engine.Listing;

namespace Venue.Cli.Demo;

/// <summary>What the demo's parts share.</summary>
/// <param name="Instruments">Those of <c>--instruments</c>, if it was given at first start.</param>
internal sealed record DemoVenue(Exchange Exchange, SandboxClock Clock, IReadOnlyList<Admission>? Instruments)
{
    public static Actor Operator { get; } = new(FirstOperator.Id, Member: null);

    /// <summary>Seeded, so that two demos with the same start look alike.</summary>
    public Random Random { get; init; } = new(2026);

    /// <summary>For ids and books' seeds. A simulation draws its own, so that it can be replayed.</summary>
    public Func<string> NewSalt { get; init; } = Secrets.NewId;

    /// <summary>The API keys made while setting up, by user ID.</summary>
    public SortedDictionary<string, string> Keys { get; } = new(StringComparer.Ordinal);

    public static Actor TraderOf(MemberId member) => new(new UserId($"{member}TRD001"), member);

    /// <summary>Moves the clock through all that falls due, and remembers where it got to.</summary>
    public async Task AdvanceTo(Instant time)
    {
        await Clock.Advance(Exchange, time);
        await SaveClock();
    }

    public Task SaveClock() => new DemoMark(Exchange.Now).Write(Exchange.Backend);
}
