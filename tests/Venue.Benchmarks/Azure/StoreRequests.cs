using System.Collections.Concurrent;
using System.Diagnostics;
using Venue.Azure;

namespace Venue.Benchmarks;

/// <summary>Counts this process's HTTP requests to each store, refused ones too.</summary>
sealed class StoreRequests : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object?>>, IDisposable
{
    readonly AzureSettings settings;
    readonly ConcurrentBag<IDisposable> subscriptions = [];

    public StoreRequests(AzureSettings settings)
    {
        this.settings = settings;
        subscriptions.Add(DiagnosticListener.AllListeners.Subscribe(this));
    }

    public ConcurrentDictionary<string, double> Counts { get; } = [];

    public void OnNext(DiagnosticListener listener)
    {
        if (listener.Name is "HttpHandlerDiagnosticListener") subscriptions.Add(listener.Subscribe(this));
    }

    public void OnNext(KeyValuePair<string, object?> news)
    {
        if (news is { Key: "System.Net.Http.HttpRequestOut.Start", Value: { } it })
            Count((HttpRequestMessage)it.GetType().GetProperty("Request")!.GetValue(it)!);
    }

    public void OnError(Exception error) { }

    public void OnCompleted() { }

    public void Dispose()
    {
        foreach (var subscription in subscriptions) subscription.Dispose();
    }

    void Count(HttpRequestMessage request)
    {
        bool IsTo(string store) => store.Contains($":{request.RequestUri!.Port}", StringComparison.Ordinal);

        var store = IsTo(settings.Cosmos) ? "Cosmos DB" : IsTo(settings.Tables) ? "Table Storage" : "Blob Storage";
        var kind = request.Headers.Contains("x-ms-cosmos-is-query-plan-request") ? "query plans"
            : request.Headers.Contains("x-ms-documentdb-isquery") ? "queries"
            : request.Method == HttpMethod.Get || request.Method == HttpMethod.Head ? "reads"
            : "writes";

        Add($"{store} {kind}", 1);
        if (store is "Cosmos DB" && kind is "writes")
            Add("Cosmos DB writes, in KB", request.Content!.Headers.ContentLength!.Value / 1024.0);
    }

    void Add(string what, double amount) => Counts.AddOrUpdate(what, amount, (_, sum) => sum + amount);
}
