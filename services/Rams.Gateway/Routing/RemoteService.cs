using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Rams.Contracts;
using Rams.Hosting;
using Rams.Hosting.Status;
using Rams.Hosting.Web;

namespace Rams.Gateway.Routing;

/// <summary>A service in another process, as the gateway itself calls it.</summary>
internal sealed class RemoteService(string name, Uri address, string key) : IServiceProbe, IHealthCheck, IDisposable
{
    private readonly HttpClient client = new(NewHandler())
    {
        BaseAddress = address,
        Timeout = TimeSpan.FromSeconds(10),
        DefaultRequestHeaders = { Authorization = new("Bearer", key) },
    };

    public string Service => name;

    public Uri Address => address;

    public static RemoteService FromSettings(string name, IConfiguration configuration)
    {
        var setting = $"RAMS_{name.ToUpperInvariant()}_URL";
        var example = $"the service's address, such as http://{name}:8080";
        var text = configuration.Require(setting, example);
        return Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? new RemoteService(name, address, configuration.Require(Settings.AdminKey, "the key that the services hold"))
            : throw new SettingException($"{setting} is '{text}', which is not an http or https address. Set it to {example}.");
    }

    /// <summary>Connections are renewed, so that new replicas behind a name get their share.</summary>
    public static SocketsHttpHandler NewHandler() => new()
    {
        UseProxy = false,
        UseCookies = false,
        AllowAutoRedirect = false,
        ConnectTimeout = TimeSpan.FromSeconds(5),
        PooledConnectionLifetime = TimeSpan.FromMinutes(1),
    };

    public Task<ServiceSnapshot?> SnapshotAsync(CancellationToken cancellation) =>
        TryGetAsync<ServiceSnapshot>($"{ApiConventions.Prefix}/services/{name}/status", cancellation);

    /// <returns>Null where the service does not answer.</returns>
    public Task<JsonObject?> OpenApiAsync(CancellationToken cancellation) => TryGetAsync<JsonObject>(ApiConventions.OpenApiPath, cancellation);

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            using var reply = await client.GetAsync(new Uri("/health/ready", UriKind.Relative), cancellationToken);
            return reply.IsSuccessStatusCode ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy($"The {name} service is not ready.");
        }
        catch (Exception failure) when (IsSilence(failure, cancellationToken))
        {
            return HealthCheckResult.Unhealthy($"The {name} service does not answer at {address}.");
        }
    }

    public void Dispose() => client.Dispose();

    public static bool IsSilence(Exception failure, CancellationToken cancellation) =>
        failure is HttpRequestException or IOException or JsonException || (failure is OperationCanceledException && !cancellation.IsCancellationRequested);

    private async Task<T?> TryGetAsync<T>(string path, CancellationToken cancellation)
        where T : class
    {
        try
        {
            return await client.GetFromJsonAsync<T>(path, RamsJson.Options, cancellation);
        }
        catch (Exception failure) when (IsSilence(failure, cancellation))
        {
            return null;
        }
    }
}
