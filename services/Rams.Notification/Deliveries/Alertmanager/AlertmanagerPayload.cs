using Rams.Contracts.Deliveries;
using static Rams.Notification.Deliveries.Alertmanager.AlertmanagerItem;
using Labels = System.Collections.Generic.Dictionary<string, string>;

namespace Rams.Notification.Deliveries.Alertmanager;

/// <summary>The bodies for Prometheus Alertmanager itself, and for programs that take its webhooks.</summary>
internal static class AlertmanagerPayload
{
    // Alertmanager ends an alert that is not sent again in this time. It outlasts a restart or an upgrade of the platform.
    private static readonly TimeSpan Lease = TimeSpan.FromHours(1);

    /// <summary>Whether the target is an Alertmanager's own API.</summary>
    public static bool IsAlertmanagerApi(this RouteTarget target) => target.Format == WebhookFormat.Alertmanager
        && Uri.TryCreate(target.Url, UriKind.Absolute, out var url)
        && url.AbsolutePath.TrimEnd('/').EndsWith("/api/v2/alerts", StringComparison.Ordinal);

    /// <summary>Version 4 of the body that Alertmanager posts to its webhook receivers.</summary>
    public static object ForReceiver(DeliveryMessage message, List<AlertmanagerItem> items) => new
    {
        Version = "4",
        GroupKey = $"{message.Route}/{message.Target}",
        TruncatedAlerts = message.Omitted,
        Status = items.Exists(item => item.Status == Firing) ? Firing : Resolved,
        Receiver = message.Target,
        GroupLabels = new { message.Route },
        CommonLabels = Common(items.Select(item => item.Labels)),
        CommonAnnotations = Common(items.Select(item => item.Annotations)),
        ExternalURL = "",
        Alerts = items,
    };

    /// <summary>The body of <c>POST /api/v2/alerts</c>, where an alert fires until its end, and must not end before it starts.</summary>
    public static object ForApi(IEnumerable<AlertmanagerItem> items, DateTimeOffset now) =>
        from item in items
        let end = item.Status == Firing ? now + Lease : Earlier(item.EndsAt, now)
        select new { item.Labels, item.Annotations, StartsAt = Earlier(item.StartsAt, Earlier(end, now)), EndsAt = end };

    private static DateTimeOffset Earlier(DateTimeOffset first, DateTimeOffset second) => first < second ? first : second;

    private static Labels Common(IEnumerable<Labels> sets) => sets.Aggregate((common, next) => common.Intersect(next).ToDictionary());
}
