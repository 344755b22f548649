using Amqp;
using Amqp.Framing;
using Amqp.Listener;
using Amqp.Types;

namespace Venue.Azure.Tests;

/// <summary>The requests that Service Bus takes beside its messages.</summary>
sealed class Management(BrokerThread thread, Func<Message, Message> answer) : IRequestProcessor
{
    public int Credit => 1000;

    public static Message Reply(int code, Map? body = null, string status = "statusCode") =>
        new(body ?? []) { ApplicationProperties = new ApplicationProperties { [status] = code } };

    public static Message Renew(BrokerQueue queue, Message request)
    {
        var owner = queue.Owners.GetValueOrDefault((string)((Map)request.Body)["session-id"]);
        if (owner is null || !owner.LinkName.Equals(request.ApplicationProperties["associated-link-name"]))
        {
            var refusal = Reply(410);
            refusal.ApplicationProperties["errorCondition"] = new Symbol("com.microsoft:session-lock-lost");
            return refusal;
        }

        return Reply(200, new Map { ["expiration"] = owner.LockedUntil = DateTime.UtcNow + queue.LockDuration });
    }

    public static Message Peek(IEnumerable<Queued> messages, Message request)
    {
        var (asked, found) = ((Map)request.Body, new List());
        foreach (var message in messages.Where(each => each.Number >= (long)asked["from-sequence-number"]))
        {
            var bytes = message.ToMessage(DateTime.UtcNow).Encode();
            found.Add(new Map { ["message"] = bytes.Buffer.AsSpan(bytes.Offset, bytes.Length).ToArray() });
        }

        return found.Count == 0 ? Reply(204) : Reply(200, new Map { ["messages"] = found });
    }

    public void Process(RequestContext context) => thread.Do(() => context.Complete(answer(context.Message)));
}
