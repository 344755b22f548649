namespace Venue.Fix;

/// <summary>A connection's working copy of its session, and what has changed since that was last stored.</summary>
internal sealed class Ledger(Exchange exchange, StreamId<FixSession> stream, Guid holder, FixSession state)
{
    const int LongestResend = 100_000;

    readonly HashSet<string> changedOrders = [];
    readonly HashSet<Isin> changedBooks = [];
    readonly Dictionary<string, string> idsByClOrdId = state.Orders.Values
        .Where(order => order.ClOrdId is not null)
        .DistinctBy(order => order.ClOrdId)
        .ToDictionary(order => order.ClOrdId!, order => order.OrderId);

    public Guid Holder => holder;

    public SequenceStore Numbers { get; } = new(state.Sequence);

    public IReadOnlyDictionary<Isin, BookCursor> Books => state.Books;

    public IReadOnlyDictionary<string, FixOrder> Orders => state.Orders;

    public Instant? SearchedTo { get => state.SearchedTo; set => state.SearchedTo = value; }

    /// <summary>Takes the session from whichever connection had it, in this process or another.</summary>
    public static async Task<Ledger> Take(Exchange exchange, UserId user, bool cancelOnDisconnect)
    {
        var (stream, holder) = (FixSession.Stream(user), Guid.NewGuid());
        await exchange.Send(stream, new TakeSession(holder, cancelOnDisconnect));

        var state = await exchange.Read(stream, session => session.Copy());
        return new Ledger(exchange, stream, holder, state);
    }

    public FixOrder? Named(string? clOrdId) =>
        clOrdId is not null && idsByClOrdId.TryGetValue(clOrdId, out var id)
            ? state.Orders.GetValueOrDefault(id)
            : null;

    /// <summary>An order that has ended is forgotten.</summary>
    public void Keep(FixOrder order)
    {
        var id = order.OrderId;
        if (state.Orders.Remove(id, out var before) && before.ClOrdId is { } old) idsByClOrdId.Remove(old);

        changedOrders.Add(id);
        if (order.Status is not OrderStatus.Open) return;

        state.Orders[id] = order;
        if (order.ClOrdId is { } name) idsByClOrdId[name] = id;
    }

    public void Keep(BookCursor cursor)
    {
        state.Books[cursor.Isin] = cursor;
        changedBooks.Add(cursor.Isin);
    }

    public void Leave(Isin book)
    {
        state.Books.Remove(book);
        changedBooks.Add(book);
    }

    /// <summary>A cursor that has passed only other people's entries waits for the next thing worth storing.</summary>
    public Task StoreIfNumbersMoved() =>
        Numbers.Sequence == state.Sequence ? Task.CompletedTask : Store(Numbers.Sequence);

    /// <summary>Stores the rest, but not that the requests in hand were received: they may still be lost.</summary>
    public Task StoreBeforeRequests() => Store(Numbers.Sequence with
    {
        NextIn = Numbers.Sequence.Epoch == state.Sequence.Epoch ? state.Sequence.NextIn : 1,
    });

    /// <summary>What was sent under these numbers, since they last went back to one. Zero means to the end.</summary>
    public async Task<List<SentMessage>> Sent(ulong first, ulong last)
    {
        var (epoch, _, next) = state.Sequence;
        var journal = exchange.Backend.Journal;
        (first, last) = (Math.Max(first, next - Math.Min(next, LongestResend)), last == 0 ? next : last);

        var start = await journal.PositionBefore(stream, entry =>
            entry.Events is [SessionAdvanced { Sequence: var then }] && (then.Epoch < epoch || then.NextOut <= first));

        return await journal.Entries(stream, start)
            .SelectMany(entries => entries.SelectMany(entry => entry.Events).OfType<SessionAdvanced>())
            .Where(step => step.Sequence.Epoch == epoch)
            .SelectMany(step => step.Sent)
            .TakeWhile(message => message.Number <= last)
            .Where(message => message.Number >= first)
            .ToListAsync();
    }

    async Task Store(Sequence sequence)
    {
        var step = new SessionAdvanced(
            sequence,
            [.. Numbers.Unstored],
            [.. changedOrders.Select(id => state.Orders.GetValueOrDefault(id)).OfType<FixOrder>()],
            [.. changedOrders.Where(id => !state.Orders.ContainsKey(id))],
            [.. changedBooks.Select(isin => state.Books.GetValueOrDefault(isin)).OfType<BookCursor>()],
            [.. changedBooks.Where(isin => !state.Books.ContainsKey(isin))],
            state.SearchedTo);

        var envelope = new Envelope(Envelope.NewId(), exchange.Now, new AdvanceSession(holder) { Step = step });
        if ((await exchange.Queue.Send(stream, envelope)).Refusal is { } refusal)
            throw new IOException(refusal.Message);

        state.Sequence = sequence;
        Numbers.Unstored.Clear();
        changedOrders.Clear();
        changedBooks.Clear();
    }
}
