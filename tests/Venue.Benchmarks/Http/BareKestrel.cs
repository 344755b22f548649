using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Venue.Benchmarks;

/// <summary>The ceiling: a server that reads an order and answers, and one that gives bytes from memory.</summary>
static class BareKestrel
{
    /// <param name="store">What <c>/stored</c> waits for before it answers.</param>
    public static async Task<WebApplication> Start(byte[] bytes, Func<long, Task>? store = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Services.AddRoutingCore();

        var web = builder.Build();
        web.MapPost("/orders", (Order order) => new Receipt(order.Side, order.Quantity, "open"));
        web.MapPost("/stored", async (Order order) =>
        {
            await store!(order.Quantity);
            return new Receipt(order.Side, order.Quantity, "open");
        });
        web.MapGet("/bytes", () => Results.Bytes(bytes, "application/json"));
        await web.StartAsync();

        return web;
    }

    sealed record Order(
        string Side, long Quantity, decimal Price, string? Condition, string ClientId, string DecisionMaker);

    sealed record Receipt(string Side, long Quantity, string Status);
}
