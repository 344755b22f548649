namespace Venue.Cli.Replay;

/// <summary>
/// The file's ids of live orders, and the numbers that books know them by. Ended orders are forgotten.
/// </summary>
internal sealed class LiveIds
{
    readonly Dictionary<string, (int Number, ReplayBook? Book)> byId = [];
    readonly List<string?> byNumber = [];
    readonly Stack<int> free = [];

    public string this[long number] => byNumber[(int)number]!;

    /// <summary>With no book, if no live order has the id.</summary>
    public (int Number, ReplayBook? Book) Find(ReadOnlySpan<char> id) =>
        byId.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(id, out var found) ? found : default;

    public int Add(ReadOnlySpan<char> id, ReplayBook book)
    {
        if (!free.TryPop(out var number))
        {
            number = byNumber.Count;
            byNumber.Add(null);
        }

        byId.Add(byNumber[number] = id.ToString(), (number, book));
        return number;
    }

    public void Forget(long number)
    {
        if (byNumber[(int)number] is not { } id) return;

        byId.Remove(id);
        byNumber[(int)number] = null;
        free.Push((int)number);
    }
}
