using System.Net.Http.Json;

namespace Venue.Testing;

/// <summary>One user's calls to the API. A path is under <c>/api/v1</c> unless it starts with <c>~</c>.</summary>
sealed record Client(string Url, string? Key, params (string Name, string Value)[] Headers)
{
    static readonly HttpClient Http = new(new SocketsHttpHandler { UseCookies = false, UseProxy = false });

    public Client With(string header, string value) => this with { Headers = [.. Headers, (header, value)] };

    public Task<Answer> Get(string path) => Send(HttpMethod.Get, path, null);

    public Task<Answer> Post(string path, object? body = null) => Send(HttpMethod.Post, path, body);

    public Task<Answer> Put(string path, object body) => Send(HttpMethod.Put, path, body);

    public Task<Answer> Patch(string path, object body) => Send(HttpMethod.Patch, path, body);

    public Task<Answer> Delete(string path) => Send(HttpMethod.Delete, path, null);

    /// <summary>A limit order, with the client and decision maker filled in.</summary>
    public Task<Answer> Order(
        string side,
        long quantity,
        decimal? price,
        string isin = TestVenue.Share,
        string? type = null,
        string? validity = null) =>
        Post(
            $"/instruments/{isin}/orders",
            new { side, type, quantity, price, validity, clientId = "C1", decisionMaker = "D1" });

    /// <param name="body">Sent as JSON, unless it is <see cref="HttpContent"/> already.</param>
    public async Task<Answer> Send(HttpMethod method, string path, object? body)
    {
        using var response = await Open(method, path, body);

        return new Answer(response, await response.Content.ReadAsByteArrayAsync());
    }

    /// <summary>Returns once the headers are in, for a stream that stays open.</summary>
    public async Task<HttpResponseMessage> Open(HttpMethod method, string path, object? body = null)
    {
        var address = path.StartsWith('~') ? Url + path[1..] : $"{Url}/api/v1{path}";
        using var request = new HttpRequestMessage(method, address);
        request.Content = body is null ? null : body as HttpContent ?? JsonContent.Create(body);
        if (Key is not null) request.Headers.Authorization = new("Bearer", Key);
        foreach (var (name, value) in Headers) request.Headers.TryAddWithoutValidation(name, value);

        return await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
    }
}
