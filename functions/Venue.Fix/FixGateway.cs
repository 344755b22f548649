using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Venue.Azure;

namespace Venue.Fix;

/// <summary>
/// Takes connections. It owns the sockets, because QuickFIX/n's acceptor needs every user in advance, and would reset a
/// session's numbers before looking at the password.
/// </summary>
internal sealed class FixGateway : IDisposable
{
    const int MostSessionsOfAMember = 200;

    static readonly TimeSpan TimeToLogOn = TimeSpan.FromSeconds(10);

    /// <summary>A client that reconnects at once may find its last connection still closing.</summary>
    static readonly TimeSpan WaitForLastConnection = TimeSpan.FromSeconds(2);

    readonly ConcurrentDictionary<UserId, SemaphoreSlim> seats = [];
    readonly ConcurrentDictionary<UserId, MemberId> loggedOn = [];
    readonly Lobby lobby = new();
    readonly KeyUses uses;
    readonly Exchange exchange;
    readonly TcpListener listener;
    readonly SslStreamCertificateContext? certificate;
    readonly BookTails tails;

    FixGateway(Exchange exchange, TcpListener listener, SslStreamCertificateContext? certificate)
    {
        (this.exchange, this.listener, this.certificate) = (exchange, listener, certificate);
        (tails, uses) = (new(exchange), new(exchange));
    }

    public IPEndPoint Address => (IPEndPoint)listener.LocalEndpoint;

    LimitSettings Limits { get; init; } = new();

    /// <summary>Opens the port, and cancels what a crash should have cancelled on disconnect.</summary>
    public static async Task<FixGateway> Start(
        Exchange exchange, IPEndPoint address, IConfiguration configuration, LimitSettings? limits = null)
    {
        var (certificate, listener) = (Tls.CertificateIn(configuration), new TcpListener(address));
        try
        {
            listener.Start();
            await MassCancel.FinishInterrupted(exchange);

            return new FixGateway(exchange, listener, certificate)
            {
                Limits = limits ?? new LimitSettings().With(configuration),
            };
        }
        catch (SocketException exception)
        {
            listener.Dispose();
            throw new SettingsException($"Cannot listen for FIX on {address}: {exception.Message}.");
        }
    }

    /// <summary>Once stopped, it logs each client out.</summary>
    public async Task Run(CancellationToken stopping)
    {
        var connections = new List<Task>();
        while (!stopping.IsCancellationRequested)
        {
            if (await Accept(stopping) is not { } socket) continue;

            connections.RemoveAll(connection => connection.IsCompleted);
            lobby.Enter(socket);
            connections.Add(Task.Run(() => Serve(socket, stopping), CancellationToken.None));
        }

        await Task.WhenAll(connections);
    }

    public void Dispose() => listener.Dispose();

    async Task<Socket?> Accept(CancellationToken stopping)
    {
        try
        {
            return await listener.AcceptSocketAsync(stopping);
        }
        catch (Exception exception) when (exception is OperationCanceledException or SocketException)
        {
            await Task.Delay(100, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return null;
        }
    }

    async Task Serve(Socket socket, CancellationToken stopping)
    {
        using var early = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        early.CancelAfter(TimeToLogOn);

        try
        {
            await using var link = await Link.Open(socket, certificate, early.Token);
            if (await link.First(early.Token) is { } first && Logon.Read(first) is { } logon)
                await Admit(socket, link, logon, stopping);
        }
        catch (Exception exception)
            when (exception
                is IOException or SocketException or OperationCanceledException or TimeoutException
                or AuthenticationException or ObjectDisposedException)
        {
            exchange.Log.LogDebug(exception, "A FIX connection broke.");
        }
        catch (Exception exception)
        {
            exchange.Log.LogError(exception, "A FIX connection was dropped. Its session carries on at the next logon.");
        }
        finally
        {
            lobby.Leave(socket);
            socket.Dispose();
        }
    }

    async Task Admit(Socket socket, Link link, Logon logon, CancellationToken stopping)
    {
        if (await logon.Check(exchange) is { } reason)
        {
            await link.Write([logon.Refusal(reason)]);
            return;
        }

        if (await logon.Identify(exchange) is not { Member.Id: var member, Key: { } key }) return;
        if (loggedOn.Count(it => it.Value == member) >= MostSessionsOfAMember)
        {
            await link.Write([logon.Refusal($"A member may have {MostSessionsOfAMember} sessions at once.")]);
            return;
        }

        await uses.Note(key.Id);
        var seat = seats.GetOrAdd(logon.User, _ => new SemaphoreSlim(1));
        if (!await seat.WaitAsync(WaitForLastConnection, stopping))
        {
            await link.Write([logon.Refusal($"{logon.User} is already logged on.")]);
            return;
        }

        try
        {
            lobby.Leave(socket);
            loggedOn[logon.User] = member;
            await Conversation.Hold(exchange, tails, link, logon, Limits, stopping);
        }
        finally
        {
            loggedOn.TryRemove(logon.User, out _);
            seat.Release();
        }
    }
}
