using System.Net;
using System.Net.Sockets;

namespace Venue.Fix;

/// <summary>
/// The connections that have not logged on. When it is full, the oldest of the address that has most makes room, so
/// silent connections cannot keep anyone out.
/// </summary>
internal sealed class Lobby
{
    public const int Places = 500;

    readonly List<(Socket Socket, IPAddress? From)> waiting = [];

    public void Enter(Socket socket)
    {
        lock (waiting)
        {
            if (waiting.Count >= Places)
            {
                var oldest = waiting.GroupBy(it => it.From).MaxBy(same => same.Count())!.First();
                waiting.Remove(oldest);
                oldest.Socket.Dispose();
            }

            waiting.Add((socket, (socket.RemoteEndPoint as IPEndPoint)?.Address));
        }
    }

    public void Leave(Socket socket)
    {
        lock (waiting) waiting.RemoveAll(it => it.Socket == socket);
    }
}
