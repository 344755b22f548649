using System.Text;
using System.Text.Json.Nodes;

namespace Venue.Testing;

/// <summary>An HTTP answer, and short ways to say what it should be.</summary>
sealed record Answer(HttpResponseMessage Response, byte[] Bytes)
{
    public int Status => (int)Response.StatusCode;

    public string Body => Encoding.UTF8.GetString(Bytes);

    public JsonNode Json => Succeeded().Node;

    public JsonNode[] Items => [.. Json["items"]!.AsArray()!];

    JsonNode Node => JsonNode.Parse(Bytes)!;

    public string Text(string fields) => Node.Text(fields);

    /// <summary>Those fields of each item of a list.</summary>
    public string[] Each(string fields) => [.. Items.Select(item => item.Text(fields))];

    public Answer Succeeded()
    {
        Assert.True(Response.IsSuccessStatusCode, $"{Status}: {Body}");
        return this;
    }

    public Answer Refused(int status, string code)
    {
        Assert.True(Status == status, $"Expected {status} {code}, got {Status}: {Body}");
        Assert.Equal(code, Text("code"));
        Assert.Equal("application/problem+json", Response.Content.Headers.ContentType?.MediaType);
        return this;
    }
}

static class JsonFields
{
    /// <summary>Fields named with spaces between them, as their values with spaces between them. Null is "-".</summary>
    public static string Text(this JsonNode? node, string fields) =>
        string.Join(' ', fields.Split(' ').Select(field => node![field]?.ToString() ?? "-"));

    public static string[] Each(this JsonNode? list, string fields) =>
        [.. list!.AsArray().Select(item => item.Text(fields))];
}
