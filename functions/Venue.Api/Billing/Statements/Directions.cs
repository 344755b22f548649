using Venue.Api.Files;

namespace Venue.Api.Billing;

/// <summary>
/// Tells money in from money out, by a column that says so or by the amount's sign. A file with neither is taken for a
/// list of receipts, unless something in it suggests otherwise.
/// </summary>
internal sealed class Directions(Table table, Column direction)
{
    static readonly string[] In =
        ["C", "CR", "CRDT", "CREDIT", "K", "KREDIT", "H", "HABEN", "BIJ", "IN", "INCOMING", "+"];
    static readonly string[] Out =
        ["D", "DR", "DB", "DBIT", "DEBIT", "DEBET", "S", "SOLL", "AF", "OUT", "OUTGOING", "-"];

    readonly Column[] doubtful = direction.IsPresent
        ? []
        : [.. table.Header.Unread.Where(column => Doubts.MayBeDirection(column, table))];

    (decimal Amount, decimal Balance)? previous;
    FileException? ifUnsigned, inAnyCase;
    bool isSigned;

    /// <summary>Of the present row.</summary>
    public RowOutcome Of(decimal amount, decimal? balance)
    {
        if (direction.IsPresent)
        {
            if (Says(direction, Out)) return RowOutcome.Outgoing;
            if (Says(direction, In)) return amount > 0 ? RowOutcome.Unmatched : RowOutcome.Reversed;

            throw table.Unexpected(direction, "a word for money in or out, such as C or D");
        }

        isSigned |= amount < 0;
        if (amount > 0) NoteDoubts(amount, balance);
        previous = balance is { } known ? (amount, known) : null;

        return amount > 0 ? RowOutcome.Unmatched : RowOutcome.Outgoing;
    }

    /// <summary>Once every row is read, since a minus anywhere shows that the amounts have signs.</summary>
    public void Check()
    {
        if ((inAnyCase ?? (isSigned ? null : ifUnsigned)) is { } doubt) throw doubt;
    }

    bool Says(Column column, string[] words) => words.Contains(table.Text(column)?.TrimEnd('.').ToUpperInvariant());

    void NoteDoubts(decimal amount, decimal? balance)
    {
        FileException Unclear(Column column) => table.Error(
            column,
            "may say whether this is money in or out, and the amount has no sign. Map the column to debit/credit, "
            + "or leave it out if every row is money in.");

        if (doubtful is [var first, ..]) ifUnsigned ??= Unclear(first);
        if (Array.Find(doubtful, it => Says(it, Out) && table[it] is not "-") is { } says) inAnyCase ??= Unclear(says);

        // The rows may run either way in time.
        if (balance - previous?.Balance is { } step && previous?.Amount is { } before
            && step != amount && step != -before && (step == -amount || step == before))
        {
            ifUnsigned ??= new FileException(
                table.File, "The balance shows money going out here, but no amount has a sign.", table.Line);
        }
    }
}
