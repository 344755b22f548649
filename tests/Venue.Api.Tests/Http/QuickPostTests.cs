using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Venue.Api.Trading;

namespace Venue.Api.Tests.Http;

public sealed class QuickPostTests
{
    const string Order = """ "side":"buy","quantity":10,"price":2.40,"clientId":"Għajn","decisionMaker":"D1" """;

    /// <summary>Only the framework reads a body whose type is in capitals, so those answers are the model.</summary>
    [Fact]
    public async Task An_order_gets_the_same_answer_however_its_body_arrives()
    {
        await using var venue = await Start();
        (string Body, int Status)[] cases =
        [
            ($"{{{Order}}}", 201),
            ($"\uFEFF{{{Order}}}", 201),
            ($"{{{new string(' ', 9000)}{Order}}}", 201),
            ($"{{{Order.Replace("side", "SIDE")}}}", 201),
            ($"{{{Order}}} {{}}", 400),
            ($"{{{Order}", 400),
            ($"{{{Order},\"side\":\"sell\"}}", 400),
            ($"{{{Order},\"colour\":1}}", 400),
            ($"{{{Order.Replace("\"buy\"", "null")}}}", 400),
            ("{}", 400),
            ("null", 400),
            ("", 400),
        ];

        foreach (var (body, status) in cases)
        {
            var model = await Post(venue, body, "APPLICATION/JSON");

            Assert.Equal(status, model.Status);
            Assert.Equal(model, await Post(venue, body));
            Assert.Equal(model, await Post(venue, body, inTwo: true));
        }

        var accepted = 3 * cases.Count(it => it.Status == 201);
        Assert.Equal(accepted, (await venue.Alfa.Get("/orders")).Json["items"]!.AsArray().Count);
    }

    [Fact]
    public void The_quick_reader_gives_what_the_serializer_does_or_nothing()
    {
        var random = new Random(1);
        string[] plain = ["\"side\":\"buy\"", "\"quantity\":10"];
        string[] names =
            [.. ApiJson.Options.GetTypeInfo(typeof(OrderRequest)).Properties.Select(it => it.Name), "Side"];
        string[] values =
        [
            "null", "true", "1", "-2.5e1", "1e99", "\"2.40\"", "\"sell\"", "\"IOC\"", "\"gtc\"", "\"2026-12-31\"",
            "\"iceberg\"", "\"principal\"", "\"a\\u0062\"", "\"\\ud800\"", "\"\"", "[]", "{}", "[1]", "x",
        ];
        string Field() => $"\"{names[random.Next(names.Length)]}\":{values[random.Next(values.Length)]}";
        var taken = 0;

        for (var i = 0; i < 10_000; i++)
        {
            var fields = plain.Where(_ => random.Next(10) > 0).Concat([Field(), Field()]).Take(random.Next(2, 5));
            var body = Encoding.UTF8.GetBytes($"{{{string.Join(',', fields)}}}{(i % 50 == 0 ? "1" : " ")}");
            if (FlatBody<OrderRequest>.Read(body) is not { } quick) continue;

            Assert.Equal(JsonSerializer.Deserialize<OrderRequest>(body, ApiJson.Options), quick);
            taken++;
        }

        Assert.InRange(taken, 3000, 5000);
    }

    /// <summary>The answer has no id, which differs from one order to the next.</summary>
    static async Task<(int Status, string Body)> Post(
        TestVenue venue, string body, string type = "application/json", bool inTwo = false)
    {
        var request = Encoding.UTF8.GetBytes(
            $"POST /api/v1/instruments/{Share}/orders HTTP/1.0\r\nAuthorization: Bearer {venue.Alfa.Key}\r\n"
            + $"Content-Type: {type}\r\nContent-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}");
        using var client = new TcpClient { NoDelay = true };
        await client.ConnectAsync("127.0.0.1", new Uri(venue.Server.Url).Port);

        var (stream, first) = (client.GetStream(), request.Length - (inTwo ? 1 : 0));
        await stream.WriteAsync(request.AsMemory(0, first));
        if (inTwo) await Task.Delay(20);
        await stream.WriteAsync(request.AsMemory(first));

        using var reader = new StreamReader(stream);
        var answer = await reader.ReadToEndAsync();
        var json = JsonNode.Parse(answer.Split("\r\n\r\n")[1])!.AsObject();
        json.Remove("id");

        return (int.Parse(answer.Split(' ')[1], null), json.ToJsonString());
    }
}
