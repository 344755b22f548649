using System.Net;
using System.Net.Sockets;

namespace Venue.Portal.Tests;

/// <summary>The way from a browser to a test's venue, which the test can cut and mend.</summary>
sealed class Line : IDisposable
{
    readonly TcpListener listener = new(IPAddress.Loopback, 0);
    readonly int port;
    volatile CancellationTokenSource whole = new();

    public Line(TestVenue venue)
    {
        port = new Uri(venue.Server.Url).Port;
        listener.Start();
        _ = Accept();
    }

    public string Url => $"http://{listener.LocalEndpoint}";

    public void Cut() => whole.Cancel();

    public void Mend() => whole = new();

    public void Dispose()
    {
        Cut();
        listener.Dispose();
    }

    /// <summary>It ends by throwing, once the listener is closed.</summary>
    async Task Accept()
    {
        while (true) _ = Carry(await listener.AcceptTcpClientAsync(), whole.Token);
    }

    async Task Carry(TcpClient browser, CancellationToken cut)
    {
        using var near = browser;
        using var far = new TcpClient();
        await far.ConnectAsync(IPAddress.Loopback, port, cut);

        await Task.WhenAny(
            near.GetStream().CopyToAsync(far.GetStream(), cut), far.GetStream().CopyToAsync(near.GetStream(), cut));
    }
}
