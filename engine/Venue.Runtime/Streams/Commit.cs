using Microsoft.Extensions.Logging;

namespace Venue.Runtime;

/// <summary>
/// One batch's way into the journal. It can be tried any number of times: each try first answers the commands that
/// are stored already, and decides only the rest.
/// </summary>
internal sealed class Commit(StreamId id, List<Submission> batch, IJournal journal, ILogger log)
{
    static readonly Refusal Fault = new(
        "internal-error",
        "The venue failed on this command and did nothing. The fault is in its log: tell the operator.",
        Kind: RefusalKind.Fault);

    /// <summary>The commands that threw, when the stream stood at <see cref="faultyAfter"/>.</summary>
    readonly Dictionary<Guid, Exception> faulty = [];
    long faultyAfter;

    /// <summary>Where an earlier try, whose outcome is not known, would have put its entries.</summary>
    long? triedAfter;

    public enum Outcome
    {
        Stored,
        Overtaken,
        CommandThrew,
    }

    public List<Entry> Entries { get; private set; } = [];

    /// <summary>Whether a try found its commands in the journal, put there by an append that seemed to fail.</summary>
    public bool FoundStored { get; private set; }

    /// <summary>Unless the outcome is <see cref="Outcome.Stored"/>, the stream in memory must be thrown away.</summary>
    public async Task<Outcome> Try(LoadedStream stream)
    {
        var (known, keys) = (await AlreadyStored(stream), new List<IndexedCommand>());
        var before = stream.Position;
        FoundStored |= triedAfter is not null;
        Entries = new(batch.Count);

        // A command may have thrown only because the state was behind another writer's.
        var wasBehind = faulty.Count > 0 && faultyAfter != before;
        if (wasBehind) faulty.Clear();
        faultyAfter = before;

        foreach (var submission in batch)
        {
            if (!Decide(stream, submission, known, keys)) return wasBehind ? Outcome.Overtaken : Outcome.CommandThrew;
        }

        if (Entries.Count == 0) return Outcome.Stored;

        var stored = BatchFormat.Encode(Entries, stream.Hash);
        triedAfter ??= before;
        if (!await journal.Append(id, stored, keys, stream.State.NextDue)) return Outcome.Overtaken;

        stream.Hash = stored.Hash;
        return Outcome.Stored;
    }

    bool Decide(LoadedStream stream, Submission submission, Dictionary<Guid, Entry> known, List<IndexedCommand> keys)
    {
        for (var i = 0; i < submission.Envelopes.Count; i++)
        {
            var envelope = submission.Envelopes[i];
            if (known.TryGetValue(envelope.Id, out var first))
            {
                submission.Answer = first;
                continue;
            }

            stream.Advance(envelope.Time, Entries);
            if (envelope.Command is null || stream.HasTaken(envelope.Origin)) continue;

            if (faulty.TryGetValue(envelope.Id, out var fault))
                log.LogError(
                    fault, "{Command} {Id} failed in {Stream}.", envelope.Command.GetType().Name, envelope.Id, id);

            try
            {
                submission.Answer = stream.Decide(envelope, fault is null ? null : Fault);
            }
            catch (Exception exception)
            {
                faulty[envelope.Id] = exception;
                return false;
            }

            Entries.Add(submission.Answer);
            known[envelope.Id] = submission.Answer;
            if (envelope.Fingerprint is not null) keys.Add(new IndexedCommand(envelope.Id, stream.Position));

            // The command may have made something due at once.
            stream.Advance(envelope.Time, Entries);
        }

        return true;
    }

    async Task<Dictionary<Guid, Entry>> AlreadyStored(LoadedStream stream)
    {
        var envelopes = batch.SelectMany(submission => submission.Envelopes);
        var found = new Dictionary<Guid, Entry>(batch.Sum(submission => submission.Envelopes.Count));
        var lookAfter = triedAfter;
        List<Guid>? keyed = null;

        foreach (var envelope in envelopes)
        {
            if (envelope.LookAfter is { } after && stream.Recent?.RulesOut(envelope.Id, after) is not true)
                lookAfter = Math.Min(after, lookAfter ?? after);

            if (envelope.Fingerprint is not null) (keyed ??= []).Add(envelope.Id);
        }

        foreach (var (command, stored) in keyed?.Zip(await journal.FindAll(id, keyed)) ?? [])
        {
            if (stored is { } position) found[command] = (await journal.EntryAt(id, position))!;
        }

        if (lookAfter is null) return found;

        var wanted = envelopes.Select(envelope => envelope.Id).ToHashSet();
        await foreach (var entries in journal.Entries(id, lookAfter.Value))
        {
            foreach (var entry in entries.Where(entry => entry.Id is { } command && wanted.Contains(command)))
                found.TryAdd(entry.Id!.Value, entry);
        }

        return found;
    }
}
