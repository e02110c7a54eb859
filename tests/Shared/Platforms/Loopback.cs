using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Rams.Testing.Platforms;

internal static class Loopback
{
    private static readonly ConcurrentDictionary<int, bool> Taken = new();

    /// <summary>An HTTP address whose port is free, and which this process has not handed out before.</summary>
    public static Uri FreeAddress()
    {
        while (true)
        {
            using var listener = new TcpListener(IPAddress.Loopback, 0);
            listener.Start();
            var port = ((IPEndPoint)listener.LocalEndpoint).Port;
            if (Taken.TryAdd(port, true))
            {
                return new Uri($"http://127.0.0.1:{port}");
            }
        }
    }

    public static string Origin(this Uri address) => address.GetLeftPart(UriPartial.Authority);
}
