using Venue.Engine.Trading;
using Venue.Runtime.Trading;

// A projection's area is the last part of its namespace.
namespace Venue.Runtime.Tests.Following.Trading;

/// <summary>Another version of the tape, which shows each quantity twice over.</summary>
sealed class Doubled : Projection<Book>
{
    public long ThrowsOn { get; set; }

    public bool KeepsOnlyLast { get; init; }

    protected override async ValueTask On(IEvent fact, ViewChanges views)
    {
        if (fact is not Traded it) return;
        if (it.Quantity == ThrowsOn) throw new InvalidOperationException("A bug");

        var tape = PublicTrade.Of(Rig.Share);
        await views.Put(tape, ViewKey.Of(it.Number), new("", it.Number, views.Time, 2, 2 * it.Quantity, it.Phase, false));
        if (KeepsOnlyLast) await views.Delete(tape, ViewKey.Of(it.Number - 1));
    }
}
