using System.Security.Cryptography;
using System.Text;

namespace Venue.Fix;

/// <summary>
/// What a command's journal entry keeps of the message that caused it. With it, the answer can be made from the journal
/// alone, also after a crash.
/// </summary>
/// <param name="Attempt">Tells this sending of the request from any other.</param>
/// <param name="Id">The ClOrdID or QuoteID.</param>
internal sealed record RequestTag(string Attempt, string Id, string? OriginalId = null)
{
    const string Mark = "fix";

    public string Fingerprint => string.Join(Message.SOH, Mark, Attempt, Id, OriginalId);

    public static RequestTag? Of(Entry entry) =>
        entry.Fingerprint?.Split(Message.SOH) is [Mark, var attempt, var id, var original]
            ? new(attempt, id, original is "" ? null : original)
            : null;

    /// <summary>A book takes each command id once, so a user can use a ClOrdID once in a book on one day.</summary>
    public static Guid CommandId(UserId user, LocalDate day, string id) =>
        new(SHA256.HashData(Encoding.UTF8.GetBytes($"{Mark} {user} {day.Iso()} {id}")).AsSpan(0, 16));
}
