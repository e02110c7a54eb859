using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Rams.Hosting.Web;

namespace Rams.Gateway.Routing;

/// <summary>
/// Gives requests to a service's replicas in turn. A request goes on to the next replica where that is safe:
/// any request that could not connect, and a read that failed in any way.
/// </summary>
/// <param name="addresses">A host name stands for all of its IP addresses, which is how Compose lists replicas.</param>
internal sealed class ReplicaHandler(IReadOnlyList<Uri> addresses, Func<string, Task<IPAddress[]>> resolve, TimeProvider clock) : DelegatingHandler(InternalHttp.NewHandler())
{
    private static readonly TimeSpan Remembered = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<Replica, long> failedAt = new();
    private volatile Lookup? lookup;
    private uint turn;

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        var replicas = await ReplicasAsync().WaitAsync(cancellationToken);
        var first = (int)(Interlocked.Increment(ref turn) % replicas.Length);
        Replica[] order = replicas.Length == 1 ? replicas : [.. replicas.Skip(first).Concat(replicas.Take(first)).OrderBy(HasFailedLately)];
        var isRead = request.Method == HttpMethod.Get && request.Content is null;
        var path = request.RequestUri?.PathAndQuery;
        for (var tried = 1; ; tried++)
        {
            var replica = order[tried - 1];

            // The path stays as it was escaped, and the Host header names what a certificate must be made out to.
            request.RequestUri = new Uri(replica.Origin + path, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true });
            request.Headers.Host = replica.Host;
            try
            {
                var reply = await base.SendAsync(request, cancellationToken);
                if (!isRead || tried == order.Length || reply.StatusCode != HttpStatusCode.ServiceUnavailable)
                {
                    return reply;
                }

                reply.Dispose();
            }
            catch (Exception failure) when (!cancellationToken.IsCancellationRequested && (NeverConnected(failure) || (isRead && failure is HttpRequestException)))
            {
                failedAt[replica] = clock.GetTimestamp();
                if (tried == order.Length)
                {
                    throw;
                }
            }
        }
    }

    // The handler's only time limit is the one on connecting.
    private static bool NeverConnected(Exception failure) => failure
        is HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError or HttpRequestError.SecureConnectionError }
        or OperationCanceledException { InnerException: TimeoutException };

    private bool HasFailedLately(Replica replica) => failedAt.TryGetValue(replica, out var at) && clock.GetElapsedTime(at) < Remembered;

    // While a name is being looked up again, the last answer serves.
    private Task<Replica[]> ReplicasAsync()
    {
        var known = lookup;
        if (known is null || (known.Answer.IsCompleted && clock.GetElapsedTime(known.At) > Remembered))
        {
            lookup = known = new Lookup(clock.GetTimestamp(), LookUpAsync(), known?.Answer);
        }

        return known.Answer.IsCompleted ? known.Answer : known.Earlier ?? known.Answer;
    }

    private async Task<Replica[]> LookUpAsync()
    {
        Replica[] found = [.. (await Task.WhenAll(addresses.Select(ExpandAsync))).SelectMany(replicas => replicas)];
        foreach (var gone in failedAt.Keys.Except(found))
        {
            failedAt.TryRemove(gone, out _);
        }

        return found;
    }

    private async Task<IEnumerable<Replica>> ExpandAsync(Uri address)
    {
        try
        {
            if (address is { HostNameType: UriHostNameType.Dns, IsLoopback: false } && await resolve(address.IdnHost) is { Length: > 1 } several)
            {
                return several.Select(ip => new Replica($"{address.Scheme}://{new IPEndPoint(ip, address.Port)}", address.Authority)).OrderBy(replica => replica.Origin, StringComparer.Ordinal);
            }
        }
        catch (Exception failure) when (failure is SocketException or ArgumentException)
        {
            // The request fails in the same way, and reports it.
        }

        return [new Replica($"{address.Scheme}://{address.Authority}", address.Authority)];
    }

    private sealed record Replica(string Origin, string Host);

    private sealed record Lookup(long At, Task<Replica[]> Answer, Task<Replica[]>? Earlier);
}
