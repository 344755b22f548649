using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Venue.Azure;

namespace Venue.Fix;

/// <summary>The gateway as its own program, on Azure's stores. Its HTTP port only answers probes.</summary>
internal static class FixHost
{
    const string UsualAddress = "127.0.0.1:9880";

    static readonly TimeSpan KeepWarm = TimeSpan.FromMinutes(5);

    static async Task<int> Main(string[] args)
    {
        var builder = WebApplication.CreateSlimBuilder(args);
        builder.Configuration.AddEnvironmentVariables("VENUE_");
        builder.Logging.AddSimpleConsole(format => format.SingleLine = true)
            .AddFilter("Microsoft.AspNetCore", LogLevel.Warning);

        try
        {
            builder.Services.AddAzureVenue(AzureSettings.From(builder.Configuration)).AddVenueTelemetry("venue-fix");
            await using var app = builder.Build();
            await Run(app);
            return 0;
        }
        catch (Exception exception) when (exception is SettingsException or UnavailableException)
        {
            await Console.Error.WriteLineAsync($"venue-fix: {exception.Message}");
            return exception is SettingsException ? 2 : 1;
        }
    }

    static async Task Run(WebApplication app)
    {
        if (!IPEndPoint.TryParse(app.Configuration["Fix:Address"] ?? UsualAddress, out var address))
            throw new SettingsException(
                $"VENUE_Fix__Address must be an IP address and a port, such as {UsualAddress}.");

        await app.Services.GetRequiredService<AzureBackend>().Prepare();
        var (exchange, stopping) = (app.Services.GetRequiredService<Exchange>(), app.Lifetime.ApplicationStopping);
        using var gateway = await FixGateway.Start(exchange, address, app.Configuration);

        app.MapGet("/health/live", () => "Healthy");
        app.MapGet("/health/ready", async () =>
            (await exchange.CheckStorage()).All(part => part.Healthy) ? Results.Ok() : Results.StatusCode(503));
        await app.StartAsync();
        app.Logger.LogInformation("FIX is at {Address}", gateway.Address);

        await Task.WhenAll(
            gateway.Run(stopping),
            exchange.Repeat(exchange.Follow, stopping),
            exchange.Repeat(exchange.Streams.ForgetIdle, stopping, KeepWarm));
        await app.StopAsync();
    }
}
