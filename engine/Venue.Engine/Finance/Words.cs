using System.Collections.Frozen;
using System.Text.Json;

namespace Venue.Engine.Finance;

/// <summary>Enumerations as people and programs write them: lower-case words with hyphens.</summary>
internal static class Words
{
    public static string Word<T>(this T value) where T : struct, Enum => Of<T>.Words[value];

    /// <summary>Takes any letter case, and spaces or underscores for hyphens.</summary>
    public static bool TryParse<T>(ReadOnlySpan<char> text, out T value) where T : struct, Enum =>
        Of<T>.Values.TryGetValue(text, out value)
        || Of<T>.Values.TryGetValue(text.ToString().Trim().Replace(' ', '-').Replace('_', '-'), out value);

    public static string Choices<T>() where T : struct, Enum => string.Join(", ", Enum.GetValues<T>().Select(Word));

    static class Of<T> where T : struct, Enum
    {
        public static readonly FrozenDictionary<T, string> Words = Enum.GetValues<T>()
            .ToFrozenDictionary(value => value, value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));

        public static readonly FrozenDictionary<string, T>.AlternateLookup<ReadOnlySpan<char>> Values = Words
            .ToFrozenDictionary(pair => pair.Value, pair => pair.Key, StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>();
    }
}
