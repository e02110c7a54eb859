using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Contracts.Deliveries;
using Labels = System.Collections.Generic.Dictionary<string, string>;

namespace Rams.Notification.Deliveries.Sending;

/// <summary>Version 4 of the body that Prometheus Alertmanager posts to its webhook receivers.</summary>
internal static class AlertmanagerPayload
{
    public static object Of(DeliveryMessage message)
    {
        List<Item> items = message.Reason == DeliveryReason.Test ? [TestItem(message)] : [.. message.Alerts.Select(ItemOf)];
        return new
        {
            Version = "4",
            GroupKey = $"{message.Route}/{message.Target}",
            TruncatedAlerts = message.Omitted,
            Status = Status(items.Exists(item => item.Status == Status(true))),
            Receiver = message.Target,
            GroupLabels = Given(("route", message.Route)),
            CommonLabels = Common(items.Select(item => item.Labels)),
            CommonAnnotations = Common(items.Select(item => item.Annotations)),
            ExternalURL = "",
            Alerts = items,
        };
    }

    private static string Status(bool active) => active ? "firing" : "resolved";

    private static Item ItemOf(Alert alert) => new(
        Status(alert.Active),
        Given(
            ("alertname", RamsJson.Name(alert.Kind)),
            ("severity", RamsJson.Name(alert.Severity)),
            ("asset", alert.Asset),
            ("class", alert.Class),
            ("indicator", alert.Indicator),
            ("failure_mode", alert.FailureMode),
            ("line", alert.Line),
            ("site", alert.Site),
            ("alert_id", alert.Id)),
        Given(("summary", alert.Message), ("description", alert.Action)),
        alert.RaisedAt,
        alert.ClearedAt ?? default,
        alert.Id[..16]);

    // Receivers act on the items, so a test needs one. It is resolved, which leaves no incident open.
    private static Item TestItem(DeliveryMessage message) =>
        new(Status(false), Given(("alertname", "test")), Given(("summary", MailText.Test)), message.CreatedAt, message.CreatedAt, message.Id[^16..]);

    private static Labels Given(params (string Name, string? Value)[] pairs) =>
        pairs.Where(pair => !string.IsNullOrEmpty(pair.Value)).ToDictionary(pair => pair.Name, pair => pair.Value ?? "");

    private static Labels Common(IEnumerable<Labels> sets) => sets.Aggregate((common, next) => common.Intersect(next).ToDictionary());

    private sealed record Item(
        string Status, Labels Labels, Labels Annotations, DateTimeOffset StartsAt, DateTimeOffset EndsAt, string Fingerprint, string GeneratorURL = "");
}
