using System.Collections.Concurrent;
using System.Diagnostics;
using Venue.Engine.Trading;

namespace Venue.Runtime.Trading;

/// <summary>
/// Tells the books what a member with limits has in use. That member's commands go one at a time, so in one process its
/// limits hold across all books. A member without limits pays nothing for this.
/// </summary>
internal sealed class CreditGate : ICommandFilter
{
    /// <summary>How long the orders that other processes send, and moves in prices, may go unseen.</summary>
    static readonly TimeSpan Fresh = TimeSpan.FromSeconds(1);

    readonly ConcurrentDictionary<MemberId, Line> lines = [];

    public Task<Entry> Send(Exchange exchange, StreamId stream, Envelope envelope, ICommandQueue next)
    {
        if (envelope.Command is IUsesCredit { Debtor: var (member, _, _) })
            return InTurn(lines.GetOrAdd(member, _ => new()), exchange, stream, envelope, next);

        // A cancel must not overtake the order that it is for.
        return envelope is { Command: BookCommand, Actor.Member: { } firm } && lines.TryGetValue(firm, out var line)
            ? InTurn(line, exchange, stream, envelope, next)
            : next.Send(stream, envelope);
    }

    static async Task<Entry> InTurn(Line line, Exchange exchange, StreamId stream, Envelope envelope, ICommandQueue next)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await Interlocked.Exchange(ref line.Last, done.Task);
        try
        {
            return envelope.Command is IUsesCredit { Debtor: not null } command
                ? await Measured(line, exchange, stream, envelope with { Command = command }, next)
                : await next.Send(stream, envelope);
        }
        finally
        {
            done.SetResult();
        }
    }

    /// <summary>Between readings the meter only rises. So it is read again before it refuses anything.</summary>
    static async Task<Entry> Measured(Line line, Exchange exchange, StreamId stream, Envelope envelope, ICommandQueue next)
    {
        var command = (IUsesCredit)envelope.Command!;
        var (member, user, rights) = command.Debtor!.Value;
        var (value, currency) = await exchange.Read(
            new StreamId<Book>(stream), book => book.IsListed ? (command.ValueIn(book), book.Instrument.Currency) : default);

        if (line.Meter is not { } meter || meter.Date != exchange.Today || Stopwatch.GetElapsedTime(line.ReadAt) > Fresh
            || rights.IsBreachedBy(meter.Of(user, currency), value))
        {
            if (await exchange.Views.IsIncomplete<MemberOrder>())
                throw new UnavailableException("credit-unknown", "Your limits cannot be checked until the views are rebuilt.");

            (line.Meter, line.ReadAt) = (meter = await CreditMeter.Read(exchange, member), Stopwatch.GetTimestamp());
        }

        var stamped = envelope with { Command = command.With(meter.Of(user, currency)) };
        meter.Add(user, currency, new(Math.Max(0, value), 0));

        return await next.Send(stream, stamped);
    }

    sealed class Line
    {
        public Task Last = Task.CompletedTask;

        public CreditMeter? Meter { get; set; }

        public long ReadAt { get; set; }
    }
}
