using Venue.Engine.Depository;

namespace Venue.Runtime.Depository;

/// <summary>A registration advice: one movement on one account (Malta Stock Exchange Bye-laws 6.07.01).</summary>
/// <param name="Change">Above zero for a credit.</param>
internal sealed record Advice(Instant Time, Isin Isin, long Change, MovementKind Kind, string Reference)
{
    public static Partition<Advice> Of(AccountId account) => new($"advices/{account}");
}

/// <summary>What one entry changed in one register. Their sum up to a day is the register on that day.</summary>
internal sealed record RegisterChange(Dictionary<AccountId, long> Changes)
{
    public static Partition<RegisterChange> Of(Isin isin) => new($"register/{isin}");
}

internal sealed class Advices : IProjection
{
    /// <summary>Keeps a document far below what any store allows.</summary>
    const int MostInDocument = 2000;

    /// <summary>Both kinds of document are keyed by time first.</summary>
    public static ViewQuery Through(LocalDate date) => new(Before: ViewKey.Of(VenueTime.StartOf(date.PlusDays(1))));

    public bool Follows(StreamId stream) => stream == CentralDepository.Stream.Id;

    public ValueTask Project(ViewChanges views) => views.Entry.Has<IMoves>() ? Advise(views) : default;

    static async ValueTask Advise(ViewChanges views)
    {
        var sides = views.Entry.Events.OfType<IMoves>().SelectMany(fact => fact.Movements())
            .SelectMany(
                move => new[] { (Move: move, Account: move.From, Sign: -1), (Move: move, Account: move.To, Sign: 1) })
            .Where(side => side.Account is not null)
            .Select(side => (Account: side.Account!.Value, Advice: AdviceOf(side.Move, side.Sign, views.Time)))
            .ToList();
        string Key(int index) => $"{ViewKey.Of(views.Time)}{ViewKey.Of(views.Entry.Position)}{index:x8}";

        foreach (var (index, (account, advice)) in sides.Index())
            await views.Put(Advice.Of(account), Key(index), advice);

        foreach (var register in sides.GroupBy(side => side.Advice.Isin))
        {
            var net = register.AggregateBy(side => side.Account, 0L, (sum, side) => sum + side.Advice.Change);
            foreach (var (index, part) in net.Chunk(MostInDocument).Index())
                await views.Put(RegisterChange.Of(register.Key), Key(index), new RegisterChange(new(part)));
        }
    }

    static Advice AdviceOf(Movement move, int sign, Instant time) =>
        new(time, move.Isin, sign * move.Quantity, move.Kind, move.Reference);
}
