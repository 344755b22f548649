namespace Venue.Engine.Streams;

/// <summary>Why a command did nothing.</summary>
/// <param name="Code">Stable, for programs.</param>
/// <param name="Message">A sentence that tells a person what to do.</param>
/// <param name="Article">The rulebook article applied, if there is one.</param>
/// <param name="Field">The field of the request at fault, if there is one.</param>
internal sealed record Refusal(
    string Code,
    string Message,
    string? Article = null,
    string? Field = null,
    RefusalKind Kind = RefusalKind.Rule)
{
    /// <summary>The thing does not exist, or belongs to someone else: the two must look the same.</summary>
    public static Refusal Unknown(string code, string message) => new(code, message, Kind: RefusalKind.Unknown);

    /// <summary>The request is sound, but not in the present state of things.</summary>
    public static Refusal Conflict(string code, string message, string? article = null) =>
        new(code, message, article, Kind: RefusalKind.Conflict);

    /// <summary>A field that the route knows, and that would have no effect here.</summary>
    /// <param name="why">The rest of a sentence that starts with the field.</param>
    public static Refusal NotApplicable(string field, string why) =>
        new("field-not-allowed", $"'{field}' {why}.", Field: field);

    public static Refusal Forbidden(string code, string message, string? article = null) =>
        new(code, message, article, Kind: RefusalKind.Forbidden);
}

internal static class Checking
{
    /// <summary>Refuses the first field that was given, and that this kind of thing has no use for.</summary>
    /// <param name="what">As in "a freeze".</param>
    public static Refusal? OnlyWhereUsed(string what, params (string Field, bool IsGiven, bool IsUsed)[] fields) =>
        fields.Where(it => it is { IsGiven: true, IsUsed: false })
            .Select(it => Refusal.NotApplicable(it.Field, $"does not apply to {what}. Leave it out"))
            .FirstOrDefault();

    public static Refusal? FirstRefusal<T>(this IEnumerable<T> items, Func<T, Refusal?> check) =>
        items.Select(check).FirstOrDefault(refusal => refusal is not null);
}

internal enum RefusalKind
{
    Rule,
    Conflict,
    Unknown,
    Forbidden,

    /// <summary>The sender has used up its share of something.</summary>
    Limit,

    /// <summary>The rule itself failed. The fault is the venue's, and is in its log.</summary>
    Fault,
}
