namespace Venue.Api;

/// <summary>A date, time or word in a URL, spelled as it is in JSON.</summary>
internal readonly record struct Param<T>(T Value) where T : struct
{
    public static implicit operator T(Param<T> parameter) => parameter.Value;

    public static bool TryParse(string? text, out Param<T> value)
    {
        try
        {
            // An unescaped plus in a time's offset arrives as a space.
            var json = System.Text.Json.JsonSerializer.SerializeToUtf8Bytes(
                typeof(T) == typeof(Instant) ? text?.Replace(' ', '+') : text);
            value = new(System.Text.Json.JsonSerializer.Deserialize<T>(json, ApiJson.Options));
            return true;
        }
        catch (System.Text.Json.JsonException)
        {
            value = default;
            return false;
        }
    }
}
