using System.Security.Cryptography;
using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Contracts.Deliveries;
using Rams.Notification.Deliveries.Sending;
using Labels = System.Collections.Generic.Dictionary<string, string>;

namespace Rams.Notification.Deliveries.Alertmanager;

/// <summary>An alert as Prometheus Alertmanager knows it. Its labels are its identity, so other labels make another alert.</summary>
internal sealed record AlertmanagerItem(
    string Status, Labels Labels, Labels Annotations, DateTimeOffset StartsAt, DateTimeOffset EndsAt, string Fingerprint, string GeneratorURL = "")
{
    public const string Firing = "firing";
    public const string Resolved = "resolved";

    private const int FingerprintBytes = 8;

    public static AlertmanagerItem Of(Alert alert)
    {
        var labels = Given(
            ("alertname", RamsJson.Name(alert.Kind)),
            ("severity", RamsJson.Name(alert.Severity)),
            ("asset", alert.Asset),
            ("class", alert.Class),
            ("indicator", alert.Indicator),
            ("failure_mode", alert.FailureMode),
            ("line", alert.Line),
            ("site", alert.Site),
            ("alert_id", alert.Id));
        var fingerprint = Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(labels)), 0, FingerprintBytes);
        var annotations = Given(("summary", alert.Message), ("description", alert.Action));
        return new(alert.Active ? Firing : Resolved, labels, annotations, alert.RaisedAt, alert.ClearedAt ?? default, fingerprint);
    }

    /// <summary>With the fingerprint that 0.2.0 and earlier gave it, by which a receiver may still know it.</summary>
    public static AlertmanagerItem AsFormerlySent(Alert alert) => Of(alert) with { Fingerprint = alert.Id[..16] };

    /// <summary>Receivers act on the items, so a test needs one. It is resolved, which leaves no incident open.</summary>
    public static AlertmanagerItem Test(DeliveryMessage message) =>
        new(Resolved, Given(("alertname", "test")), Given(("summary", MessageText.Test)), message.CreatedAt, message.CreatedAt, message.Id[^16..]);

    public AlertmanagerItem EndedAt(DateTimeOffset time) => this with { Status = Resolved, EndsAt = time };

    private static Labels Given(params (string Name, string? Value)[] pairs) =>
        pairs.Where(pair => !string.IsNullOrEmpty(pair.Value)).ToDictionary(pair => pair.Name, pair => pair.Value ?? "");
}
