using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Amqp;
using Amqp.Framing;
using Amqp.Listener;
using Amqp.Types;

namespace Venue.Azure.Tests;

/// <summary>A receiver that waits for a session, and then holds it.</summary>
sealed class SessionLink(AttachContext attach, BrokerQueue queue, BrokerThread thread) : LinkEndpoint
{
    readonly Dictionary<Message, Queued> unsettled = [];
    readonly ConcurrentQueue<DispositionContext> dispositions = [];
    readonly DateTime waitsUntil = DateTime.UtcNow.AddSeconds(3);
    string? session;
    bool answered;

    public DateTime LockedUntil { get; set; }

    public string LinkName => attach.Link.Name;

    public Connection Connection => attach.Link.Session.Connection;

    public bool HasWaitedEnough => waitsUntil < DateTime.UtcNow;

    public bool IsClosed => attach.Link.IsClosed || attach.Link.Session.IsClosed || Connection.IsClosed;

    public void Accept(string id)
    {
        (session, LockedUntil) = (id, DateTime.UtcNow + queue.LockDuration);
        ((Source)attach.Attach.Source).FilterSet[new Symbol("com.microsoft:session-filter")] = id;
        attach.Attach.Properties = new Fields { [new Symbol("com.microsoft:locked-until-utc")] = LockedUntil.Ticks };
        Answer(error: null);
    }

    public void Refuse() => Answer(new Error("com.microsoft:timeout") { Description = "No session is free." });

    /// <summary>
    /// A client may stop waiting, and the library takes a detach only for a link that it has answered.
    /// </summary>
    public void Leave() => Answer(error: null);

    public void LoseLock()
    {
        foreach (var message in unsettled.Values) queue.Fail(message);
        attach.Link.Close(TimeSpan.Zero, new Error("com.microsoft:session-lock-lost") { Description = "It expired." });
    }

    public void Deliver()
    {
        while (dispositions.TryDequeue(out var next)) Settle(next);

        var link = attach.Link;
        foreach (var queued in queue.Messages.Where(each => each.Session == session && !unsettled.ContainsValue(each)))
        {
            // The client gives back what came too late for its last receive. That must go out again first.
            if (CreditOf(link) == 0 || !dispositions.IsEmpty) break;

            var message = queued.ToMessage(LockedUntil);
            unsettled[message] = queued;
            link.SendMessage(message);
        }

        if (link.IsDraining) link.CompleteDrain();
    }

    public override void OnFlow(FlowContext flowContext) => thread.Do(() => { });

    public override void OnDisposition(DispositionContext context)
    {
        dispositions.Enqueue(context);
        thread.Do(() => { });
    }

    void Settle(DispositionContext context)
    {
        if (!unsettled.Remove(context.Message, out var message) || context.Settled) return;

        switch (context.DeliveryState)
        {
            case Accepted:
                queue.Messages.Remove(message);
                queue.Completed.Add(message);
                break;
            case Rejected { Error.Info: var info }:
                queue.DeadLetter(
                    message, info[new Symbol("DeadLetterReason")], info[new Symbol("DeadLetterErrorDescription")]);
                break;
            case Modified:
                queue.Fail(message);
                break;
        }

        attach.Link.DisposeMessage(context.Message, new Accepted(), settled: true);
    }

    void Answer(Error? error)
    {
        lock (attach)
        {
            if (answered) return;

            answered = true;
            if (error is null) attach.Complete(this, 0);
            else attach.Complete(error);
        }
    }

    /// <summary>The library keeps the count, and shows it only to its own endpoints.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "credit")]
    static extern ref uint CreditOf(ListenerLink link);
}
