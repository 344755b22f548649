using System.Buffers;
using System.Net.Security;
using System.Net.Sockets;
using System.Text;
using System.Threading.Channels;

namespace Venue.Fix;

/// <summary>One connection, as whole messages. Each character of a message stands for one byte.</summary>
internal sealed class Link : IAsyncDisposable
{
    const int LongestMessage = 64 * 1024;
    const int MostWaiting = 1000;

    /// <summary>A client that takes nothing for this long is dropped. What it missed can be sent again.</summary>
    static readonly TimeSpan LongestWrite = TimeSpan.FromSeconds(10);

    readonly Channel<string> received = Channel.CreateBounded<string>(MostWaiting);
    readonly CancellationTokenSource closing = new();
    readonly ArrayBufferWriter<byte> output = new();
    readonly Stream stream;
    readonly Task reading;

    Link(Stream stream)
    {
        this.stream = stream;
        reading = Read();
    }

    /// <summary>It completes when the client has gone.</summary>
    public ChannelReader<string> Received => received.Reader;

    public static async Task<Link> Open(Socket socket, SslStreamCertificateContext? certificate, CancellationToken stop)
    {
        socket.NoDelay = true;
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);

        var plain = new NetworkStream(socket, ownsSocket: true);
        if (certificate is null) return new Link(plain);

        var secure = new SslStream(plain);
        await secure.AuthenticateAsServerAsync(new() { ServerCertificateContext = certificate }, stop);
        return new Link(secure);
    }

    public async Task<string?> First(CancellationToken stop) =>
        await Received.WaitToReadAsync(stop) ? await Received.ReadAsync(stop) : null;

    public async Task Write(IReadOnlyList<string> messages)
    {
        for (var next = 0; next < messages.Count;)
        {
            output.ResetWrittenCount();
            while (next < messages.Count && output.WrittenCount < LongestMessage)
                Encoding.Latin1.GetBytes(messages[next++], output);

            await stream.WriteAsync(output.WrittenMemory, closing.Token).AsTask().WaitAsync(LongestWrite);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        await reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await stream.DisposeAsync();
        closing.Dispose();
    }

    async Task Read()
    {
        var (parser, buffer, unfinished) = (new QuickFix.Parser(Encoding.Latin1), new byte[16 * 1024], 0);
        try
        {
            while (unfinished <= LongestMessage && await stream.ReadAsync(buffer, closing.Token) is var count and > 0)
            {
                parser.AddToStream(buffer.AsSpan(0, count));
                unfinished += count;

                while (Next(parser) is { } message)
                {
                    await received.Writer.WriteAsync(message, closing.Token);
                    unfinished = Math.Min(unfinished - message.Length, count);
                }
            }
        }
        finally
        {
            received.Writer.Complete();
        }
    }

    /// <summary>A garbled message is passed over. The gap that it leaves gets it sent again.</summary>
    static string? Next(QuickFix.Parser parser)
    {
        while (true)
        {
            try
            {
                return parser.ReadFixMessage(out var message) ? message : null;
            }
            catch (QuickFix.MessageParseError)
            {
            }
        }
    }
}
