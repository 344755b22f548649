using Microsoft.Extensions.Logging;
using Venue.Runtime.Operations;

namespace Venue.Runtime;

/// <summary>Starts a venue whose journal is known to lack its end: a backup, or one that is older than its views.</summary>
internal static class Restores
{
    /// <summary>A document that is not empty while the journal waits for this.</summary>
    public const string Mark = "awaits-restore";

    public static Task MarkAsCutShort(this IDocuments documents) => documents.Put(Mark, [1]);

    /// <summary>It must come before anything else is decided. If it is cut short, it is done again.</summary>
    public static async Task FinishRestore(this Exchange exchange)
    {
        var (journal, documents) = (exchange.Backend.Journal, exchange.Backend.Documents);
        if (await documents.Get(Mark) is not [_, ..]) return;

        if (await journal.LatestTime() is { } end)
        {
            // The lost history may have begun streams that the backup lacks. A new book hears from the listing register.
            var now = exchange.Clock.GetCurrentInstant();
            var streams = (await journal.Streams()).Select(each => each.Stream).Union(StreamKind.Single);

            await exchange.PostToAll(
                streams.Where(StreamKind.Is<IMindsRestores>), end, new NoteRestore(now), new StopAfterRestore());
            await exchange.PostToAll(
                [OperationsLog.Stream], end, new RecordInterruption(InterruptionKind.Restore, end, now));

            exchange.Log.LogWarning(
                "The venue is restored as of {End}. Its books are halted until supervision resumes them.", end.InWords());
        }

        await documents.Put(Mark, []);
    }
}
