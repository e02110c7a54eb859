using System.Globalization;
using System.Net.Http.Headers;
using Rams.Contracts.Deliveries;
using Rams.Hosting.Security;

namespace Rams.Notification.Deliveries.Sending;

internal sealed class WebhookSender(ServerTrust trust, TimeProvider clock) : IDisposable
{
    public const string AuthoritiesName = "RAMS_WEBHOOK_CA_FILE";

    private readonly HttpClient client = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        MaxResponseDrainSize = 16 << 10,
        PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        SslOptions = { RemoteCertificateValidationCallback = trust.Check },

        // A span would carry the URL, which may hold a token, to the telemetry collector.
        ActivityHeadersPropagator = null,
    });

    /// <returns>Null where the receiver took the message. Of the reply only the status and Retry-After are read.</returns>
    public async Task<SendFailure?> SendAsync(RouteTarget target, string id, byte[] body, CancellationToken cancellation)
    {
        var timestamp = clock.GetUtcNow().ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        using var request = new HttpRequestMessage(HttpMethod.Post, target.Url) { Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } } };
        request.Headers.Add("User-Agent", "RAMS-Platform");
        request.Headers.Add("webhook-id", id);
        request.Headers.Add("webhook-timestamp", timestamp);
        if (target.Secret is not null)
        {
            request.Headers.Add("webhook-signature", WebhookSignature.Of(target.Secret, id, timestamp, body));
        }

        foreach (var (name, value) in target.Headers ?? new Dictionary<string, string>())
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        var (status, wait) = ((int)response.StatusCode, RetryAfter(response.Headers));
        return status switch
        {
            >= 200 and < 300 => null,
            >= 300 and < 400 => new SendFailure($"The receiver answered {status}, and redirects are not followed. Give the route the final address."),
            410 => new SendFailure("The receiver answered 410 Gone, so the target is stopped.", FailureKind.Gone),
            _ when status is 400 or 422 || (status == 413 && wait is null) => new SendFailure($"The receiver answered {status}.", FailureKind.Final),
            _ => new SendFailure($"The receiver answered {status}.", RetryAfter: wait),
        };
    }

    public void Dispose() => client.Dispose();

    // A date is measured against the receiver's own clock, where it gives that.
    private TimeSpan? RetryAfter(HttpResponseHeaders headers) => headers.RetryAfter?.Delta ?? headers.RetryAfter?.Date - (headers.Date ?? clock.GetUtcNow());
}
