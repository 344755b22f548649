using Amqp;
using Amqp.Framing;
using Amqp.Types;

namespace Venue.Azure.Tests;

sealed class Queued(long number, Message sent)
{
    readonly DateTime time = DateTime.UtcNow;

    public long Number => number;

    public Message Sent => sent;

    public string Session => sent.Properties.GroupId;

    public int Failures { get; set; }

    public ApplicationProperties Notes { get; } = new();

    public Message ToMessage(DateTime lockedUntil) => new()
    {
        Header = new Header { DeliveryCount = (uint)Failures },
        MessageAnnotations = new MessageAnnotations
        {
            [new Symbol("x-opt-sequence-number")] = number,
            [new Symbol("x-opt-enqueued-time")] = time,
            [new Symbol("x-opt-locked-until")] = lockedUntil,
        },
        Properties = sent.Properties,
        ApplicationProperties = Notes,
        BodySection = sent.BodySection,
    };
}

/// <summary>
/// A queue with sessions, locks and dead letters. It detects no duplicates, which is harsher than Azure.
/// </summary>
sealed class BrokerQueue
{
    const int MostDeliveries = 10;

    long count;

    public TimeSpan LockDuration { get; set; } = Wait.Longest;

    /// <summary>Those that are not yet settled, in order.</summary>
    public List<Queued> Messages { get; } = [];

    public List<Queued> Completed { get; } = [];

    public List<Queued> DeadLetters { get; } = [];

    public List<SessionLink> Waiting { get; } = [];

    public Dictionary<string, SessionLink> Owners { get; } = [];

    public int ExpiredLocks { get; private set; }

    public long Add(Message message)
    {
        Messages.Add(new Queued(++count, message));
        return count;
    }

    public void Fail(Queued message)
    {
        if (++message.Failures >= MostDeliveries) DeadLetter(message, "MaxDeliveryCountExceeded", null);
    }

    public void DeadLetter(Queued message, object reason, object? detail)
    {
        (message.Notes["DeadLetterReason"], message.Notes["DeadLetterErrorDescription"]) = (reason, detail);
        Messages.Remove(message);
        DeadLetters.Add(message);
    }

    public void Step()
    {
        foreach (var (session, owner) in Owners.ToList())
        {
            if (owner.IsClosed)
            {
                Owners.Remove(session);
            }
            else if (owner.LockedUntil < DateTime.UtcNow)
            {
                Owners.Remove(session);
                ExpiredLocks++;
                owner.LoseLock();
            }
            else
            {
                owner.Deliver();
            }
        }

        foreach (var link in Waiting.ToList())
        {
            var free = Messages.Find(message => !Owners.ContainsKey(message.Session));
            if (free is null && !link.HasWaitedEnough && !link.IsClosed) continue;

            Waiting.Remove(link);
            if (link.IsClosed) continue;

            if (free is null) link.Refuse();
            else (Owners[free.Session] = link).Accept(free.Session);
        }
    }
}
