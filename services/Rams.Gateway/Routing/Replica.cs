using System.Net;
using System.Net.Sockets;

namespace Rams.Gateway.Routing;

/// <summary>One process of a service: what the gateway knows of its health, and the connections to it.</summary>
/// <param name="origin">Scheme, address and port.</param>
/// <param name="host">The <c>Host</c> header, which names what a certificate must be made out to.</param>
internal sealed class Replica(string origin, string host, TimeProvider clock)
{
    private static readonly TimeSpan FailureMemory = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private readonly HashSet<Socket> sockets = [];
    private long? failedAt;
    private int pendingRequests;
    private volatile Responsiveness responsiveness;

    public string Origin => origin;

    public string Host => host;

    public Responsiveness Responsiveness => responsiveness;

    /// <summary>Requests whose reply has not begun.</summary>
    public int PendingRequests => Volatile.Read(ref pendingRequests);

    public bool HasFailedLately
    {
        get
        {
            lock (gate)
            {
                return failedAt is { } at && clock.GetElapsedTime(at) < FailureMemory;
            }
        }
    }

    public void BeginRequest() => Interlocked.Increment(ref pendingRequests);

    public void EndRequest() => Interlocked.Decrement(ref pendingRequests);

    public void MarkFailed()
    {
        lock (gate)
        {
            failedAt = clock.GetTimestamp();
        }
    }

    /// <summary>Silence breaks every connection, so that no request, download or event stream goes on waiting.</summary>
    public void Mark(Responsiveness observed)
    {
        Socket[] broken;
        lock (gate)
        {
            responsiveness = observed;
            broken = observed == Responsiveness.Silent ? [.. sockets] : [];
        }

        foreach (var socket in broken)
        {
            socket.Close(timeout: 0);
        }
    }

    /// <exception cref="IOException">The replica is silent. The system would still accept a connection on behalf of a frozen process.</exception>
    public async ValueTask<Stream> ConnectAsync(DnsEndPoint endPoint, CancellationToken cancellation)
    {
        var socket = OpenSocket();
        try
        {
            await socket.ConnectAsync(endPoint, cancellation);
            return new Connection(this, socket);
        }
        catch
        {
            Forget(socket);
            socket.Dispose();
            throw;
        }
    }

    private Socket OpenSocket()
    {
        lock (gate)
        {
            if (responsiveness == Responsiveness.Silent)
            {
                throw new IOException("The replica does not answer its health check.");
            }

            var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
            sockets.Add(socket);
            return socket;
        }
    }

    private void Forget(Socket socket)
    {
        lock (gate)
        {
            sockets.Remove(socket);
        }
    }

    private sealed class Connection(Replica replica, Socket socket) : NetworkStream(socket, ownsSocket: true)
    {
        protected override void Dispose(bool disposing)
        {
            replica.Forget(Socket);
            base.Dispose(disposing);
        }
    }
}

/// <summary>How a replica answers its health check, from best to worst.</summary>
internal enum Responsiveness
{
    /// <summary>It answered, or refused the connection, which keeps nobody waiting either.</summary>
    Prompt,

    /// <summary>It gets requests only where no other replica is prompt.</summary>
    Slow,

    /// <summary>It gets no requests.</summary>
    Silent,
}
