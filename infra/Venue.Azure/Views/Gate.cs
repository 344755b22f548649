using System.Runtime.ExceptionServices;

namespace Venue.Azure;

/// <summary>Lets so many calls through at once. After one has failed, the rest fail without trying.</summary>
internal sealed class Gate(int atOnce) : IDisposable
{
    readonly SemaphoreSlim places = new(atOnce);
    ExceptionDispatchInfo? failure;

    public Task Pass(Func<Task> call) => Pass(async () =>
    {
        await call();
        return true;
    });

    public async Task<T> Pass<T>(Func<Task<T>> call)
    {
        await places.WaitAsync();
        try
        {
            failure?.Throw();
            return await call();
        }
        catch (Exception exception)
        {
            failure ??= ExceptionDispatchInfo.Capture(exception);
            throw;
        }
        finally
        {
            places.Release();
        }
    }

    public void Dispose() => places.Dispose();
}
