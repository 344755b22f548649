namespace Venue.Embedded;

/// <summary>
/// The leaves of one save, as they stood when it began. Each is packed when its turn comes or, if it is about to change
/// again, just before that. So no write waits for all of them, and they are never all in memory twice.
/// </summary>
internal sealed class LeafSave
{
    /// <summary>What a part counts a leaf as taking beside its body.</summary>
    const int RowBytes = 200;

    readonly Dictionary<Leaf, TaggedLeaf?> waiting;
    readonly List<Leaf> inOrder;
    int next;

    /// <summary>A leaf comes before those that were split from it, which <see cref="LeafTables"/> needs.</summary>
    public LeafSave(HashSet<Leaf> leaves)
    {
        Leaves = leaves;
        waiting = leaves.ToDictionary(leaf => leaf, _ => (TaggedLeaf?)null);
        inOrder = [.. leaves.GroupBy(leaf => leaf.Partition).SelectMany(them => them.Order(Leaf.ByRange))];
    }

    public HashSet<Leaf> Leaves { get; }

    public bool IsTaken => next == inOrder.Count;

    public void BeforeChanging(Leaf leaf)
    {
        if (waiting.TryGetValue(leaf, out var packed) && packed is null) waiting[leaf] = Pack(leaf);
    }

    /// <summary>The next leaves, up to about so many bytes as they are stored.</summary>
    public List<TaggedLeaf> TakePart(int bytes)
    {
        var part = new List<TaggedLeaf>();
        for (; bytes > 0 && !IsTaken; bytes -= RowBytes + part[^1].Leaf.Body.Length)
        {
            var leaf = inOrder[next++];
            waiting.Remove(leaf, out var packed);
            part.Add(packed ?? Pack(leaf));
        }

        return part;
    }

    static TaggedLeaf Pack(Leaf leaf) => new(leaf.Pack(), leaf.Stems());
}
