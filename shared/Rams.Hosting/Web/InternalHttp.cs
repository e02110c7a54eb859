using System.Text.Json;

namespace Rams.Hosting.Web;

/// <summary>Calls from one part of the platform to another: the gateway's to the services, and the dashboard's to the API.</summary>
public static class InternalHttp
{
    /// <summary>Connections are renewed, so that new replicas behind a name get their share.</summary>
    public static SocketsHttpHandler NewHandler() => new()
    {
        UseProxy = false,
        UseCookies = false,
        AllowAutoRedirect = false,
        ConnectTimeout = TimeSpan.FromSeconds(5),
        PooledConnectionLifetime = TimeSpan.FromMinutes(1),
    };

    /// <summary>Whether a call failed for want of a whole answer in time, and not because its caller gave up.</summary>
    public static bool IsUnanswered(Exception failure, CancellationToken cancellation) =>
        failure is HttpRequestException or IOException or JsonException || (failure is OperationCanceledException && !cancellation.IsCancellationRequested);
}
