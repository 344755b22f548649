using Venue.Worker;

var builder = WebApplication.CreateSlimBuilder(args);
builder.Configuration.AddEnvironmentVariables("VENUE_");
builder.Logging.AddSimpleConsole(format => format.SingleLine = true)
    .AddFilter("Microsoft.AspNetCore", LogLevel.Warning);

try
{
    builder.Services
        .AddAzureVenue(AzureSettings.From(builder.Configuration))
        .AddVenueTelemetry("venue-worker")
        .AddSingleton<SessionWorker>()
        .AddHostedService<Matching>()
        .AddHealthChecks()
        .AddCheck<Readiness>("back end");

    await using var app = builder.Build();
    app.MapHealthChecks("/health/live", new() { Predicate = _ => false });
    app.MapHealthChecks("/health/ready");

    await app.Services.GetRequiredService<AzureBackend>().Prepare();
    await app.RunAsync();
    return 0;
}
catch (Exception exception) when (exception is SettingsException or UnavailableException)
{
    await Console.Error.WriteLineAsync($"venue-worker: {exception.Message}");
    return exception is SettingsException ? 2 : 1;
}
