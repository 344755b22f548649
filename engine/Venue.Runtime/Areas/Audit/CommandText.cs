using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Venue.Runtime.Audit;

/// <summary>A command as people may be shown it.</summary>
internal static partial class CommandText
{
    const string Masked = "•••";

    static readonly string[] SecretNames = ["seed", "hash", "secret", "password", "salt"];
    static readonly string[] PersonalNames = ["identity", "address", "iban", "bankaccount", "cashaccount", "email"];

    public static string NameOf(ICommand command) => command.GetType().GetCustomAttribute<StoredAttribute>()!.Name;

    public static JsonNode WithoutSecrets(ICommand command)
    {
        var node = JsonSerializer.SerializeToNode(command, command.GetType(), StoredJson.Options)!;
        Change(node, SecretNames, (fields, name) => fields.Remove(name));

        return node;
    }

    /// <summary>For those who check what staff did, and need not know where holders live or bank.</summary>
    public static string WithoutPersonalData(ICommand command)
    {
        var node = WithoutSecrets(command);
        Change(node, PersonalNames, (fields, name) => fields[name] = Masked);

        var text = AnyIban().Replace(node.ToJsonString(StoredJson.Options), Masked);

        return InAnyCase().Replace(text, it => Iban.TryParse(it.Value, out _) ? Masked : it.Value);
    }

    static void Change(JsonNode? node, string[] words, Action<JsonObject, string> change)
    {
        foreach (var item in node as JsonArray ?? []) Change(item, words, change);

        foreach (var (name, value) in (node as JsonObject ?? []).ToList())
        {
            if (words.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase))) change(node!.AsObject(), name);
            else Change(value, words, change);
        }
    }

    /// <summary>One may also stand in a clerk's note. An ISIN is shorter.</summary>
    [GeneratedRegex(@"\b[A-Z]{2}[0-9]{2}(?:[A-Z0-9]{11,30}|(?: [A-Z0-9]{4}){3,7}(?: [A-Z0-9]{1,3})?)\b(?!-)")]
    private static partial Regex AnyIban();

    /// <summary>Many ids look like this, so only its check digits tell.</summary>
    [GeneratedRegex(@"\b[a-z]{2}[0-9]{2}[a-z0-9]{11,30}\b(?!-)", RegexOptions.IgnoreCase)]
    private static partial Regex InAnyCase();
}
