using Venue.Engine.Membership;
using Venue.Engine.Repo;

namespace Venue.Runtime.Repo;

internal sealed record RefusalCount(LocalDate Date, MemberId Member, int Refused);

/// <summary>
/// Counts each member's refused orders. At 100 in a day it warns the member and asks supervision (9.1).
/// </summary>
internal sealed class RefusedOrders : IProjection
{
    const int Overload = 100;

    public static Partition<RefusalCount> All => new("repo/refusals");

    public static string WorkId(MemberId member) => $"overload-{member}";

    public bool Follows(StreamId stream) => stream == RepoDesk.Stream;

    public async ValueTask Project(ViewChanges views)
    {
        if (views.Entry is not { Command: EnterRepoOrder, Refusal: not null, Actor.Member: { } member }) return;

        var (date, isOverload) = (VenueTime.DateOf(views.Time), false);
        await views.Upsert(All, $"{date.Iso()}/{member}", old =>
        {
            isOverload = old?.Refused == Overload - 1;
            return new RefusalCount(date, member, 1 + (old?.Refused ?? 0));
        });
        if (!isOverload) return;

        await views.Tell(
            member, "Too many refused repo orders", "If this goes on, the exchange may shut you out for the day.");
        await views.OpenWork(
            WorkId(member), Role.Supervision, $"{member} may be overloading the repo book", "/repo/control");
    }
}
