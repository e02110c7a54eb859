using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Contracts.Deliveries;
using Rams.Contracts.Records;
using Rams.Hosting.Storage;
using Rams.Notification.Deliveries.Alertmanager;
using Rams.Notification.Deliveries.Routes;
using Rams.Notification.Deliveries.Sending;

namespace Rams.Notification.Deliveries.Grouping;

/// <summary>Gathers alerts for each target, and turns them into a delivery when their time comes.</summary>
internal static class Groups
{
    public const int AlertsForPeople = 100;
    public const int AlertsPerWebhook = 500;

    public static async Task GatherAsync(this Transaction<NotificationDb> tx, RouteRow route, IEnumerable<(string Target, Alert Alert)> news, DateTimeOffset now)
    {
        foreach (var group in news.GroupBy(item => item.Target, item => item.Alert))
        {
            var due = await DueAsync(tx, route, group.Key, now);
            await tx.UpsertAsync(group.Reverse().DistinctBy(alert => alert.Id).Select(alert => NoticeRow.Of(route.Name, group.Key, due, alert)));
        }
    }

    /// <summary>Makes one message. What a program's message has no room for stays due, and what a person's has no room for is counted.</summary>
    public static async Task CloseGroupAsync(this Transaction<NotificationDb> tx, RouteRow route, RouteTarget target, DateTimeOffset now)
    {
        var (group, isForPeople) = (Waiting(tx, route.Name, target.Name), target.Email is not null || target.IsChat);
        var alerts = await group
            .OrderByDescending(row => row.Urgency).ThenBy(row => row.AlertId)
            .Select(row => row.Alert)
            .Take(isForPeople ? AlertsForPeople : AlertsPerWebhook)
            .ToListAsync(tx.Cancellation);
        var ids = alerts.ConvertAll(alert => alert.Id);
        var taken = await (isForPeople ? group : group.Where(row => ids.Contains(row.AlertId))).ExecuteDeleteAsync(tx.Cancellation);
        var reason = IsFirstLine(route, target.Name) ? DeliveryReason.Changed : DeliveryReason.Escalated;
        alerts = await WithPresentActionsAsync(tx, alerts, ids);
        var items = target.Format == WebhookFormat.Alertmanager ? await tx.ReplaceFiringAsync(route.Name, target.Name, alerts, now) : null;
        await tx.EnqueueAsync(new(DeliveryQueue.NewId(), route.Name, target.Name, reason, now, alerts, taken - alerts.Count), items);
    }

    // An alert is raised a moment before its plan follows, and the message should give the plan's task.
    private static async Task<List<Alert>> WithPresentActionsAsync(Transaction<NotificationDb> tx, List<Alert> alerts, List<string> ids)
    {
        var present = await tx.Db.Alerts.Where(row => ids.Contains(row.Id)).Select(row => row.Alert).ToDictionaryAsync(alert => alert.Id, tx.Cancellation);
        return alerts.ConvertAll(alert =>
            alert.Active && present.GetValueOrDefault(alert.Id) is { Active: true } now && now.Severity == alert.Severity ? alert with { Action = now.Action } : alert);
    }

    private static bool IsFirstLine(RouteRow route, string target) => route.Route.Targets.Any(first => first.Name == target);

    private static IQueryable<NoticeRow> Waiting(Transaction<NotificationDb> tx, string route, string target) =>
        tx.Db.Set<NoticeRow>().Where(row => row.Route == route && row.Target == target);

    private static async Task<DateTimeOffset> DueAsync(Transaction<NotificationDb> tx, RouteRow route, string target, DateTimeOffset now)
    {
        if (await Waiting(tx, route.Name, target).OrderBy(row => row.AlertId).Select(row => (DateTimeOffset?)row.DueAt).FirstOrDefaultAsync(tx.Cancellation) is { } open)
        {
            return open;
        }

        var last = await tx.Db.Set<DeliveryRow>()
            .Where(row => row.Route == route.Name && row.Target == target && row.Reason != DeliveryReason.Test)
            .OrderByDescending(row => row.Number)
            .Select(row => (DateTimeOffset?)row.CreatedAt)
            .FirstOrDefaultAsync(tx.Cancellation);

        // One that is dated ahead was made before the clock went back, and spaces nothing.
        last = last > now.AddMicroseconds(Arrival.Skew) ? null : last;

        // An escalation has waited long enough.
        var waited = IsFirstLine(route, target) ? now + (route.Route.GroupWait ?? RouteParts.DefaultWait).Span() : now;
        return last + (route.Route.GroupInterval ?? RouteParts.DefaultInterval).Span() is { } spaced && spaced > waited ? spaced : waited;
    }
}
