using Azure.Messaging.ServiceBus;

namespace Venue.Azure;

/// <summary>
/// The command queue forwards its dead letters to a queue of their own, so that the API needs no right to receive
/// commands. Looking leaves them there.
/// </summary>
internal sealed class DeadLetters(ServiceBusReceiver receiver)
{
    const int Most = 1000;
    const int InOneLook = 100;

    public async Task<IReadOnlyList<DeadLetter>> Peek()
    {
        var letters = new List<DeadLetter>();
        while (letters.Count < Most)
        {
            var from = letters.Count == 0 ? 1 : letters[^1].Number + 1;
            var messages = await Remote.Call("queue", receiver.PeekMessagesAsync(InOneLook, from));
            if (messages.Count == 0) break;

            letters.AddRange(messages.Select(message => new DeadLetter(
                message.SequenceNumber,
                Instant.FromDateTimeOffset(message.EnqueuedTime),
                message.SessionId,
                message.DeadLetterReason,
                message.DeadLetterErrorDescription)));
        }

        return letters;
    }
}
