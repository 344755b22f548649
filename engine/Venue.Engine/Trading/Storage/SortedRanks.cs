namespace Venue.Engine.Trading;

/// <summary>
/// The ranks of a ladder's levels, in order, best last. They lie in short sorted runs, so adding or removing one moves
/// a few dozen numbers however deep the book is, and memory follows the number of levels, not the gaps between them.
/// </summary>
internal sealed class SortedRanks
{
    const int RunLength = 64;

    readonly List<Run> runs = [];
    readonly Stack<Run> spare = [];

    public long Best => runs.Count == 0 ? Rank.Nothing : runs[^1].Last;

    public void Add(long rank)
    {
        if (runs.Count == 0) runs.Add(NewRun());

        var index = RunFor(rank);
        var run = runs[index];
        if (run.Count == RunLength)
        {
            var upper = NewRun();
            run.MoveUpperHalfTo(upper);
            runs.Insert(index + 1, upper);
            if (rank > run.Last) run = upper;
        }

        run.Insert(rank);
    }

    public void Remove(long rank)
    {
        var index = RunFor(rank);
        var run = runs[index];
        run.Remove(rank);
        if (run.Count > 0) return;

        runs.RemoveAt(index);
        spare.Push(run);
    }

    /// <summary>The best rank that is worse than this one, or <see cref="Rank.Nothing"/>.</summary>
    public long After(long rank)
    {
        if (runs.Count == 0) return Rank.Nothing;

        var index = RunFor(rank);
        var worse = runs[index].CountBelow(rank);

        return worse > 0 ? runs[index].Ranks[worse - 1] : index > 0 ? runs[index - 1].Last : Rank.Nothing;
    }

    /// <summary>The first run whose last rank is not below this one, or else the last run.</summary>
    int RunFor(long rank)
    {
        var (low, high) = (0, runs.Count - 1);
        while (low < high)
        {
            var middle = (low + high) >> 1;
            if (runs[middle].Last < rank) low = middle + 1;
            else high = middle;
        }

        return low;
    }

    Run NewRun() => spare.TryPop(out var run) ? run : new Run();

    sealed class Run
    {
        public readonly long[] Ranks = new long[RunLength];

        public int Count { get; private set; }

        public long Last => Ranks[Count - 1];

        /// <summary>A vectorised scan beats a binary search at this length: it has no branch to mispredict.</summary>
        public int CountBelow(long rank)
        {
            var index = Ranks.AsSpan(0, Count).IndexOfAnyInRange(rank, long.MaxValue);
            return index < 0 ? Count : index;
        }

        public void Insert(long rank)
        {
            var index = CountBelow(rank);
            Ranks.AsSpan(index, Count - index).CopyTo(Ranks.AsSpan(index + 1));
            Ranks[index] = rank;
            Count++;
        }

        public void Remove(long rank)
        {
            var index = CountBelow(rank);
            Count--;
            Ranks.AsSpan(index + 1, Count - index).CopyTo(Ranks.AsSpan(index));
        }

        public void MoveUpperHalfTo(Run upper)
        {
            Count = upper.Count = RunLength / 2;
            Ranks.AsSpan(Count).CopyTo(upper.Ranks);
        }
    }
}
