using System.Net;
using Rams.Hosting.Web;

namespace Rams.Gateway.Routing;

/// <summary>
/// Gives a request to the healthiest replica with the fewest pending requests, and to equal ones in turn.
/// It goes on to the next replica where that is safe: any request that could not connect, and a read that failed in any way.
/// </summary>
internal sealed class ReplicaHandler(ReplicaSet replicas) : DelegatingHandler(NewHandler())
{
    private static readonly HttpRequestOptionsKey<Replica> Target = new(nameof(Replica));
    private static readonly UriCreationOptions AsEscaped = new() { DangerousDisablePathAndQueryCanonicalization = true };

    private uint turn;

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        var order = InOrderOfPreference(await replicas.CurrentAsync().WaitAsync(cancellationToken));
        var isRead = request.Method == HttpMethod.Get && request.Content is null;
        var path = request.RequestUri?.PathAndQuery;
        for (var attempt = 1; ; attempt++)
        {
            var replica = order[attempt - 1];
            var isLast = attempt == order.Length;
            request.RequestUri = new Uri(replica.Origin + path, AsEscaped);
            try
            {
                var reply = await SendToAsync(replica, request, cancellationToken);
                if (reply.StatusCode != HttpStatusCode.ServiceUnavailable)
                {
                    return reply;
                }

                // A replica that refuses at once has the fewest pending requests, and would draw all others.
                replica.MarkFailed();
                if (!isRead || isLast)
                {
                    return reply;
                }

                reply.Dispose();
            }
            catch (Exception failure) when (!cancellationToken.IsCancellationRequested && MayRepeat(failure, isRead))
            {
                replica.MarkFailed();
                if (isLast)
                {
                    throw;
                }
            }
        }
    }

    private static SocketsHttpHandler NewHandler()
    {
        var handler = InternalHttp.NewHandler();
        handler.ConnectCallback = (context, cancellation) => context.InitialRequestMessage.Options.TryGetValue(Target, out var replica)
            ? replica.ConnectAsync(context.DnsEndPoint, cancellation)
            : throw new InvalidOperationException("The request names no replica.");
        return handler;
    }

    private static bool MayRepeat(Exception failure, bool isRead) => failure switch
    {
        HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError or HttpRequestError.SecureConnectionError } => true,

        // The handler's only time limit is the one on connecting.
        OperationCanceledException { InnerException: TimeoutException } => true,
        _ => isRead && failure is HttpRequestException,
    };

    private Replica[] InOrderOfPreference(Replica[] all)
    {
        if (all.Length == 1)
        {
            return all;
        }

        var first = (int)(Interlocked.Increment(ref turn) % all.Length);
        var inTurn = all.Skip(first).Concat(all.Take(first));
        return [.. inTurn.OrderBy(replica => (replica.Responsiveness, replica.HasFailedLately, replica.PendingRequests))];
    }

    private async Task<HttpResponseMessage> SendToAsync(Replica replica, HttpRequestMessage request, CancellationToken cancellation)
    {
        request.Headers.Host = replica.Host;
        request.Options.Set(Target, replica);
        replica.BeginRequest();
        try
        {
            return await base.SendAsync(request, cancellation);
        }
        finally
        {
            replica.EndRequest();
        }
    }
}
