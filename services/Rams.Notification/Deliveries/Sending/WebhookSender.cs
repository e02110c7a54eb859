using System.Globalization;
using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Deliveries;

namespace Rams.Notification.Deliveries.Sending;

internal sealed class WebhookSender(TimeProvider clock) : IDisposable
{
    private readonly HttpClient client = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        MaxResponseDrainSize = 16 << 10,
        PooledConnectionLifetime = TimeSpan.FromMinutes(2),

        // A span would carry the URL, which may hold a token, to the telemetry collector.
        ActivityHeadersPropagator = null,
    });

    /// <returns>Null where the receiver took the message. Of the reply only the status is read.</returns>
    public async Task<SendFailure?> SendAsync(Uri url, RouteTarget target, DeliveryMessage message, CancellationToken cancellation)
    {
        object payload = target.Format == WebhookFormat.Alertmanager
            ? AlertmanagerPayload.Of(message)
            : new { Type = message.WorkOrder is null ? $"alerts.{RamsJson.Name(message.Reason)}" : "workOrder.changed", Timestamp = message.CreatedAt, Data = message };
        var body = JsonSerializer.SerializeToUtf8Bytes(payload, RamsJson.Options);
        var timestamp = clock.GetUtcNow().ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);

        using var request = new HttpRequestMessage(HttpMethod.Post, url) { Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } } };
        request.Headers.Add("User-Agent", "RAMS-Platform");
        request.Headers.Add("webhook-id", message.Id);
        request.Headers.Add("webhook-timestamp", timestamp);
        request.Headers.Add("webhook-signature", WebhookSignature.Of(target.Secret, message.Id, timestamp, body));
        foreach (var (name, value) in target.Headers ?? new Dictionary<string, string>())
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        var status = (int)response.StatusCode;
        return status switch
        {
            >= 200 and < 300 => null,
            >= 300 and < 400 => new SendFailure($"The receiver answered {status}, and redirects are not followed. Give the route the final address."),
            _ => new SendFailure($"The receiver answered {status}.", IsFinal: status is 400 or 410 or 413 or 422),
        };
    }

    public void Dispose() => client.Dispose();
}
