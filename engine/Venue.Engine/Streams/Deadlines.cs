namespace Venue.Engine.Streams;

/// <summary>When one of a state's many things next falls due. A sorted set of these finds the first at once.</summary>
internal readonly record struct Deadline(Instant At, string Id) : IComparable<Deadline>
{
    public int CompareTo(Deadline other) =>
        At != other.At ? At.CompareTo(other.At) : string.CompareOrdinal(Id, other.Id);
}

internal static class Deadlines
{
    public static void Move(this SortedSet<Deadline> deadlines, string id, Instant? from, Instant? to)
    {
        if (from is { } old) deadlines.Remove(new Deadline(old, id));
        if (to is { } next) deadlines.Add(new Deadline(next, id));
    }
}
