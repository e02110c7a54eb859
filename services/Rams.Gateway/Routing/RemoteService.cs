using System.Net;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Rams.Contracts;
using Rams.Hosting;
using Rams.Hosting.Security.Keys;
using Rams.Hosting.Status;
using Rams.Hosting.Web;

namespace Rams.Gateway.Routing;

/// <summary>A service in other processes, as the gateway calls it.</summary>
internal sealed class RemoteService : IServiceProbe, ITotalsSource, IHealthCheck, IDisposable
{
    private readonly string name;
    private readonly HttpClient client;

    public RemoteService(string name, Uri[] addresses, string key, ReplicaMonitor monitor)
    {
        (this.name, Address) = (name, addresses[0]);
        var replicas = new ReplicaSet(addresses, Dns.GetHostAddressesAsync, monitor, TimeProvider.System);

        // Two handlers, so that the gateway's own calls do not take the callers' turns.
        Forwarder = new HttpMessageInvoker(new ReplicaHandler(replicas));
        client = new HttpClient(new ReplicaHandler(replicas))
        {
            BaseAddress = Address,
            Timeout = TimeSpan.FromSeconds(10),
            DefaultRequestHeaders = { Authorization = new("Bearer", key) },
        };
    }

    public string Service => name;

    /// <summary>The first address. <see cref="Forwarder"/> puts that of a replica in its place.</summary>
    public Uri Address { get; }

    public HttpMessageInvoker Forwarder { get; }

    /// <exception cref="SettingException">The service's setting is missing or wrong.</exception>
    public static Uri[] AddressesOf(string name, IConfiguration configuration)
    {
        var setting = $"RAMS_{name.ToUpperInvariant()}_URL";
        var example = $"the service's address, such as http://{name}:8080, or those of its replicas with commas between";
        var addresses = configuration.Require(setting, example).Split(',', StringSplitOptions.TrimEntries).Select(text =>
            Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
                ? address
                : throw new SettingException($"{setting} has '{text}', which is not an http or https address. Set it to {example}."));
        return [.. addresses];
    }

    public Task<ServiceSnapshot?> SnapshotAsync(CancellationToken cancellation) =>
        TryGetAsync<ServiceSnapshot>($"{ApiConventions.Prefix}/services/{name}/status", cancellation);

    public Task<IReadOnlyList<Total>?> TotalsAsync(CancellationToken cancellation) =>
        TryGetAsync<IReadOnlyList<Total>>($"{ApiConventions.Prefix}/services/{name}/totals", cancellation);

    /// <returns>Null where the service does not answer.</returns>
    public Task<JsonObject?> OpenApiAsync(CancellationToken cancellation) => TryGetAsync<JsonObject>(ApiConventions.OpenApiPath, cancellation);

    /// <returns>Null where the service does not answer.</returns>
    public Task<KeyDigests?> KeysAsync(string? known, CancellationToken cancellation) => TryGetAsync<KeyDigests>($"{ApiConventions.Prefix}/keys/digests?known={known}", cancellation);

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            using var reply = await client.GetAsync(new Uri("/health/ready", UriKind.Relative), cancellationToken);
            if (!reply.IsSuccessStatusCode)
            {
                return HealthCheckResult.Unhealthy($"The {name} service is not ready.");
            }

            var isDegraded = await reply.Content.ReadAsStringAsync(cancellationToken) == nameof(HealthStatus.Degraded);
            return isDegraded ? HealthCheckResult.Degraded($"The {name} service has a failing job, or no broker.") : HealthCheckResult.Healthy();
        }
        catch (Exception failure) when (InternalHttp.IsUnanswered(failure, cancellationToken))
        {
            return HealthCheckResult.Unhealthy($"The {name} service does not answer at {Address}.");
        }
    }

    public void Dispose()
    {
        client.Dispose();
        Forwarder.Dispose();
    }

    private async Task<T?> TryGetAsync<T>(string path, CancellationToken cancellation)
        where T : class
    {
        try
        {
            return await client.GetFromJsonAsync<T>(path, RamsJson.Options, cancellation);
        }
        catch (Exception failure) when (InternalHttp.IsUnanswered(failure, cancellation))
        {
            return null;
        }
    }
}
