using System.Globalization;
using System.Net.Sockets;
using System.Text;

namespace Venue.Fix.Tests;

/// <summary>
/// FIX by hand, so that a test can send what no engine would. Fields are written with | between them, and each
/// character is one byte.
/// </summary>
sealed class FixWire(Stream stream, string user) : IDisposable
{
    readonly StreamReader reader = new(stream, Encoding.Latin1, false, 1 << 16);
    readonly char[] buffer = new char[1 << 16];
    string unread = "";
    int position;

    public int NextOut { get; set; } = 1;

    public static string Now => DateTime.UtcNow.ToString("yyyyMMdd-HH:mm:ss.fff", CultureInfo.InvariantCulture);

    public static async Task<NetworkStream> Connect(int port)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync("127.0.0.1", port);

        return new NetworkStream(socket, ownsSocket: true);
    }

    /// <summary>The next message, numbered. Header fields go first among the fields.</summary>
    public string Frame(string type, string fields)
    {
        var body = $"35={type}|49={user}|56=VENUE|34={NextOut++}|52={Now}|{fields}".TrimEnd('|') + "|";
        var text = $"8=FIX.4.4|9={body.Length}|{body}".Replace('|', '\u0001');

        return $"{text}10={text.Sum(each => each) % 256:000}\u0001";
    }

    public Task Send(string type, string fields = "") => Write(Frame(type, fields));

    public async Task Write(string text) => await stream.WriteAsync(Encoding.Latin1.GetBytes(text));

    /// <summary>Null once the other side has closed.</summary>
    public async Task<string?> Read()
    {
        const int Checksum = 8;

        while (true)
        {
            var end = unread.IndexOf("\u000110=", position, StringComparison.Ordinal);
            if (end >= 0 && end + Checksum <= unread.Length) return unread[position..(position = end + Checksum)];

            try
            {
                var count = await reader.ReadAsync(buffer);
                if (count == 0) return null;

                (unread, position) = (string.Concat(unread.AsSpan(position), buffer.AsSpan(0, count)), 0);
            }
            catch (IOException)
            {
                return null;
            }
        }
    }

    public void Dispose() => reader.Dispose();
}
