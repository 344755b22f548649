using Microsoft.Extensions.Logging;

namespace Venue.Api.Tests.Simulation;

/// <summary>Keeps the errors that no simulated fault explains: a rule or a projection that threw.</summary>
sealed class ErrorLog : ILogger
{
    public List<string> Errors { get; } = [];

    public static bool IsInjected(Exception? exception) => exception is InjectedException or UnavailableException
        && exception.GetBaseException() is InjectedException or UnavailableException;

    static bool IsExpected(Exception? exception, string message) => exception is BugException
        || message.Contains(Extremes.Split, StringComparison.Ordinal)
        || message.Contains("set the clock right", StringComparison.Ordinal);

    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        if (!IsInjected(exception) && !IsExpected(exception, formatter(state, exception)))
            Errors.Add($"{formatter(state, exception)} {exception}");
    }
}
