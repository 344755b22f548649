namespace Venue.Runtime;

internal enum ViewsAre
{
    /// <summary>They come from this journal, though they may be behind it.</summary>
    Its,

    /// <summary>They have seen entries of this venue that the journal does not have.</summary>
    Ahead,

    AnotherVenues,
}

/// <summary>
/// Ties views to their journal. A command's id is random, so the ids of the first and the last command that the views
/// took from a stream show whose they are.
/// </summary>
internal sealed class JournalMarks : IProjection
{
    static Partition<Mark> First => new("marks/first");

    static Partition<Mark> Last => new("marks/last");

    public static async Task<ViewsAre> Compare(IViewStore views, IJournal journal)
    {
        var (found, streams) = (ViewsAre.Its, await journal.Streams());
        if (streams.Count == 0 && await views.Page(First.Name, new(Limit: 1)) is [_]) return ViewsAre.AnotherVenues;

        async Task<bool> Holds(Partition<Mark> marks, StreamId stream) =>
            (await views.Get(marks.Name, stream.Name))?.As<Mark>() is not { } mark
            || (await journal.EntryAt(stream, mark.Position))?.Id == mark.Command;

        foreach (var (stream, last) in streams)
        {
            if (!await Holds(First, stream)) return ViewsAre.AnotherVenues;

            // Other processes may be writing, so a cursor past the list's position is looked for again.
            var cursor = await views.Cursor(stream);
            if (!await Holds(Last, stream) || (cursor > last && await journal.EntryAt(stream, cursor) is null))
                found = ViewsAre.Ahead;
        }

        return found;
    }

    public bool Follows(StreamId stream) => true;

    public ValueTask Project(ViewChanges views)
    {
        if (views.Entry is not { Id: { } command, Position: var position }) return default;

        var mark = new Mark(position, command);
        return views.Put(position == 1 ? First : Last, views.Stream.Name, mark);
    }

    sealed record Mark(long Position, Guid Command);
}
