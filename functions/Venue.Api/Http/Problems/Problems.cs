using System.Text.Json.Serialization;
using Venue.Api.Files;

namespace Venue.Api;

/// <summary>An error answer (RFC 9457).</summary>
/// <param name="Code">Stable, for programs.</param>
/// <param name="Detail">Tells a person what to do.</param>
/// <param name="Article">The rulebook article applied, if there is one.</param>
/// <param name="Field">The field of the request at fault, if there is one.</param>
internal sealed record Problem(int Status, string Code, string Detail, string? Article = null, string? Field = null)
{
    public const string ContentType = "application/problem+json";

    public string Type { get; } = "about:blank";

    /// <summary>For a file that was refused: what was made of its columns.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FileColumns? Columns { get; init; }

    public string Title => Microsoft.AspNetCore.WebUtilities.ReasonPhrases.GetReasonPhrase(Status);
}

/// <summary>Ends a request with a problem as its answer.</summary>
internal sealed class ProblemException(Problem problem) : Exception(problem.Detail)
{
    public Problem Problem => problem;
}

internal static class Problems
{
    public static ProblemException Malformed(string detail, string? field = null) =>
        new(new(400, "malformed", detail, Field: field));

    public static ProblemException NotSignedIn(string detail) => new(new(401, "not-signed-in", detail));

    public static ProblemException Forbidden(string detail) => new(new(403, "forbidden", detail));

    public static ProblemException NotFound(string code, string detail) => new(new(404, code, detail));

    public static ProblemException TooLarge(string detail) => new(new(413, "too-large", detail));

    public static ProblemException TooMany(string detail) => new(new(429, "too-many-requests", detail));

    public static ProblemException Busy(string detail) => new(new(503, "venue-busy", detail));

    public static ProblemException KeyReused() => new(new(
        422, "idempotency-key-reused", "This Idempotency-Key was used with a different request. Use a new key."));

    public static ProblemException Refused(Refusal refusal)
    {
        var status = refusal.Kind switch
        {
            RefusalKind.Conflict => 409,
            RefusalKind.Unknown => 404,
            RefusalKind.Forbidden => 403,
            RefusalKind.Limit => 429,
            RefusalKind.Fault => 500,
            _ => 422,
        };

        return new(new(status, refusal.Code, refusal.Message, refusal.Article, refusal.Field));
    }

    public static void ThrowIfRefused(this Refusal? refusal)
    {
        if (refusal is not null) throw Refused(refusal);
    }
}
