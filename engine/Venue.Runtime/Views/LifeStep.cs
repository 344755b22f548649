namespace Venue.Runtime;

/// <summary>One line in the history of a trade or a loan.</summary>
internal sealed record LifeStep(Instant Time, string Text)
{
    public static Partition<LifeStep> Of(string id) => new($"life/{id}");

    public static ValueTask Write(ViewChanges views, string id, IEvent fact, string text)
    {
        var place = views.Entry.Events.Index().First(each => ReferenceEquals(each.Item, fact)).Index;

        return views.Put(Of(id), ViewKey.Of(views.Entry.Position) + ViewKey.Of(place), new LifeStep(views.Time, text));
    }
}
