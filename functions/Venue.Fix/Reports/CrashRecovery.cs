namespace Venue.Fix;

/// <summary>
/// Answers to orders go on the wire before their session is stored, which saves a commit. That is safe because the
/// books' journals fix them: answering the same requests in the same turn gives the same reports and numbers.
/// </summary>
internal static class CrashRecovery
{
    /// <summary>
    /// Numbers again what the last connection may have written, and then takes the Logon. A client that missed some
    /// sees a gap, and asks. One that resets its numbers cannot ask, so it gets them all, marked as possible repeats.
    /// </summary>
    /// <returns>The number of the venue's own Logon.</returns>
    public static async Task<ulong> LogOn(Logon logon, Protocol protocol, Client client, Reporter reporter)
    {
        var (requests, numbers) = (await Unstored(client), client.Ledger.Numbers);
        var epoch = numbers.Sequence.Epoch;
        var reports = await protocol.Unwritten(async () =>
        {
            foreach (var (book, entry, number) in requests)
            {
                await reporter.Answer(book, entry);

                // From the first message that left no entry, the client is asked to send again.
                if (number == numbers.NextTargetMsgSeqNum) numbers.IncrNextTargetMsgSeqNum();
            }
        });

        var answered = numbers.NextSenderMsgSeqNum;

        protocol.Receive(logon.Frame);
        if (numbers.Sequence.Epoch == epoch) return answered;

        foreach (var report in reports)
        {
            report.Header.With(Tags.PossResend, "Y");
            protocol.Send(report);
        }

        return 1;
    }

    static async Task<IEnumerable<(Isin, Entry, ulong)>> Unstored(Client client)
    {
        if (client.Ledger.Interrupted is not var (holder, until)) return [];

        var found = new SortedList<long, (Isin, Entry, ulong)>();
        foreach (var (book, cursor) in client.Ledger.Books)
        {
            var entries = client.Exchange.Backend.Journal.Entries(Book.Stream(book), cursor.Position)
                .SelectMany(batch => batch)
                .TakeWhile(entry => entry.Time <= until);

            await foreach (var entry in entries)
            {
                if (RequestTag.Of(entry)?.PlaceIn(holder) is var (turn, number)) found[turn] = (book, entry, number);
            }
        }

        return found.Values;
    }
}
