using Rams.Hosting.Security;
using Rams.Hosting.Security.Keys;
using Rams.Hosting.Web;
using Yarp.ReverseProxy.Forwarder;

namespace Rams.Gateway.Routing;

/// <summary>The keys, as the gateway reaches them. Every service reads the same table, so any one that answers will do.</summary>
internal sealed class RemoteKeys(IEnumerable<RemoteService> remotes) : IKeySource
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(2);

    private readonly RemoteService[] services = [.. remotes];
    private volatile int answering;

    public async Task<KeyDigests> ReadAsync(string? known, CancellationToken cancellation)
    {
        foreach (var index in Enumerable.Range(answering, services.Length).Select(index => index % services.Length))
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            deadline.CancelAfter(Timeout);
            try
            {
                if (await services[index].KeysAsync(known, deadline.Token) is { } digests)
                {
                    answering = index;
                    return digests;
                }
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                // A service that hangs must not hold up a revocation.
            }
        }

        throw new IOException("No service gives them.");
    }

    public void Map(WebApplication app) => app
        .Map($"{ApiConventions.Prefix}/keys/{{**rest}}", async (HttpContext context, IHttpForwarder forwarder, KeyRing ring) =>
        {
            // This finds a service that answers now.
            await ring.RefreshAsync();
            var service = services[answering];
            await forwarder.SendAsync(context, service.Address.ToString(), service.Forwarder, ForwarderRequestConfig.Empty, new Refreshing(ring));
        })
        .RequireRole(Role.Administer)
        .ExcludeFromDescription();

    /// <summary>Has a revocation hold in this gateway by the time that the caller hears of it.</summary>
    private sealed class Refreshing(KeyRing ring) : HttpTransformer
    {
        public override ValueTask TransformRequestAsync(HttpContext httpContext, HttpRequestMessage proxyRequest, string destinationPrefix, CancellationToken cancellationToken) =>
            Default.TransformRequestAsync(httpContext, proxyRequest, destinationPrefix, cancellationToken);

        public override async ValueTask<bool> TransformResponseAsync(HttpContext httpContext, HttpResponseMessage? proxyResponse, CancellationToken cancellationToken)
        {
            if (HttpMethods.IsDelete(httpContext.Request.Method))
            {
                await ring.RefreshAsync();
            }

            return await Default.TransformResponseAsync(httpContext, proxyResponse, cancellationToken);
        }
    }
}
