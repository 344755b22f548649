using Venue.Engine.Trading;

namespace Venue.Api.Trading;

/// <summary>
/// A trader enters many orders for one client. If they share one owner, a resting order leaves nothing behind for the
/// garbage collector to move.
/// </summary>
internal static class Owners
{
    static readonly Owner?[] Recent = new Owner?[4096];

    public static Owner Shared(Owner owner)
    {
        if (owner.Check() is not null) return owner;

        ref var slot = ref Recent[owner.GetHashCode() & (Recent.Length - 1)];
        return slot is { } known && known == owner ? known : slot = owner;
    }
}
