using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.Extensions.Logging;

namespace Venue.Runtime;

/// <summary>A snapshot only saves time. One that is damaged, or of another version, is passed over.</summary>
internal sealed class Snapshots(IDocuments documents, ILogger log)
{
    /// <summary>A large state is saved less often, so that saving stays a small share of the work.</summary>
    const int BytesWorthOneEvent = 50;

    public static string NameOf(StreamId stream) => $"snapshots/{stream}";

    public static bool IsDue(LoadedStream stream, int every) =>
        stream.Unsaved >= Math.Max(every, stream.SnapshotBytes / BytesWorthOneEvent);

    public async Task<LoadedStream> Load(StreamId id)
    {
        var kind = StreamKind.Of(id);
        var bytes = await documents.Get(NameOf(id));

        return (bytes is null ? null : Open(id, kind, bytes)) ?? new LoadedStream(id, kind.NewState());
    }

    public async Task Save(StreamId id, LoadedStream stream)
    {
        var head =
            new Head(StreamKind.Of(id).SnapshotVersion, stream.Position, stream.Time, stream.Hash, stream.Cursors);
        stream.Unsaved = 0;

        try
        {
            byte[] body =
            [
                .. JsonSerializer.SerializeToUtf8Bytes(head, StoredJson.Options),
                (byte)'\n',
                .. JsonSerializer.SerializeToUtf8Bytes(stream.State, stream.State.GetType(), StoredJson.Options),
            ];
            stream.SnapshotBytes = body.Length;
            await documents.Put(NameOf(id), [.. SHA256.HashData(body), .. body]);
        }
        catch (Exception exception)
        {
            log.LogWarning(exception, "The snapshot of {Stream} was not saved. Its next start will be slower.", id);
        }
    }

    LoadedStream? Open(StreamId id, StreamKind kind, ReadOnlySpan<byte> bytes)
    {
        var body = bytes[Math.Min(SHA256.HashSizeInBytes, bytes.Length)..];
        if (!bytes.StartsWith(SHA256.HashData(body)))
        {
            log.LogWarning("The snapshot of {Stream} is damaged. The stream is being rebuilt from its journal.", id);
            return null;
        }

        var endOfHead = body.IndexOf((byte)'\n');
        var head = JsonSerializer.Deserialize<Head>(body[..endOfHead], StoredJson.Options)!;
        if (head.Version != kind.SnapshotVersion) return null;

        return new LoadedStream(
            id, (IStreamState)JsonSerializer.Deserialize(body[endOfHead..], kind.State, StoredJson.Options)!)
        {
            Position = head.Position,
            Time = head.Time,
            Hash = head.Hash,
            Cursors = head.Cursors,
            SnapshotBytes = body.Length,
        };
    }

    sealed record Head(int Version, long Position, Instant Time, byte[] Hash, Dictionary<StreamId, Origin> Cursors);
}
