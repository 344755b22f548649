using System.Collections.Concurrent;
using System.Text.Json.Serialization.Metadata;

namespace Venue.Api;

/// <summary>Refuses a field or parameter that a route does not take, and says which one may have been meant.</summary>
internal static class UnknownNames
{
    const int LongestQuoted = 64;

    /// <summary>The serializer's complaint gives only the name of the type that lacks a field.</summary>
    static readonly ConcurrentDictionary<string, string[]> FieldsByType = new();

    public static void NoteFields(JsonTypeInfo type)
    {
        if (type.Kind is JsonTypeInfoKind.Object)
            FieldsByType[type.Type.ToString()] = [.. type.Properties.Select(property => property.Name)];
    }

    /// <param name="path">Where it is in the body, such as <c>issuer.colour</c>.</param>
    /// <param name="owner">The type that lacks it. None if the route takes no body.</param>
    public static ProblemException Field(string path, string name, string owner = "") =>
        Refuse("field", path, name, FieldsByType.GetValueOrDefault(owner) ?? []);

    public static ProblemException Parameter(string name, IReadOnlyCollection<string> known) =>
        Refuse("parameter", name, name, known);

    static ProblemException Refuse(string kind, string path, string name, IReadOnlyCollection<string> known)
    {
        var hint = known.MinBy(each => Distance(Short(name).ToUpperInvariant(), each.ToUpperInvariant())) is { } nearest
            ? $"The nearest is '{nearest}'. It takes: {string.Join(", ", known)}."
            : "It takes none.";

        return Problems.Malformed($"This route has no {kind} '{Short(path)}'. {hint}", Short(path));
    }

    static string Short(string name) => string.Concat(name.EnumerateRunes().Take(LongestQuoted));

    /// <summary>The share of their letters that two names do not have in common, in the same order.</summary>
    static double Distance(string a, string b)
    {
        var common = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i < a.Length; i++)
        {
            for (var j = 0; j < b.Length; j++)
                common[i + 1, j + 1] = a[i] == b[j] ? common[i, j] + 1 : Math.Max(common[i, j + 1], common[i + 1, j]);
        }

        return 1 - 2.0 * common[a.Length, b.Length] / (a.Length + b.Length);
    }
}
