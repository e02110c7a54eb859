using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Contracts.Deliveries;
using Rams.Hosting.Storage;
using Rams.Notification.Deliveries.Grouping;
using Rams.Notification.Deliveries.Routes;

namespace Rams.Notification.Deliveries.Alertmanager;

/// <summary>Sees to it that whatever was sent as firing is also resolved.</summary>
internal static class FiringAlerts
{
    public static IQueryable<FiringRow> Firing(this NotificationDb db, string route, string target) =>
        db.Set<FiringRow>().Where(row => row.Route == route && row.Target == target);

    /// <summary>The items that take a target from what it was last told of these alerts to what holds now.</summary>
    public static async Task<List<AlertmanagerItem>> ReplaceFiringAsync(this Transaction<NotificationDb> tx, string route, string target, List<Alert> alerts, DateTimeOffset now)
    {
        var ids = alerts.ConvertAll(alert => alert.Id);
        var stored = tx.Db.Firing(route, target).Where(row => ids.Contains(row.AlertId));
        var told = await stored.ToDictionaryAsync(row => row.AlertId, row => row.Item, tx.Cancellation);
        await stored.ExecuteDeleteAsync(tx.Cancellation);
        await tx.UpsertAsync(alerts.Where(alert => alert.Active).Select(alert => new FiringRow(route, target, alert.Id, AlertmanagerItem.Of(alert))));
        return [.. alerts.SelectMany(alert => Replace(told.GetValueOrDefault(alert.Id), alert, now))];
    }

    /// <summary>Alerts that have cleared, each with the targets at which it still fires. These hear of it even where it cleared while shelved.</summary>
    public static async Task<IEnumerable<(string Target, Alert Alert)>> StillFiringAsync(this Transaction<NotificationDb> tx, RouteRow route, IEnumerable<Alert> changes)
    {
        var targets = TargetsOf(route.Route.AllTargets());
        var cleared = changes.Reverse().DistinctBy(alert => alert.Id).Where(alert => !alert.Active).ToDictionary(alert => alert.Id);
        var ids = cleared.Keys.ToList();
        if (targets.Count == 0 || ids.Count == 0)
        {
            return [];
        }

        var firing = await tx.Db.Set<FiringRow>()
            .Where(row => row.Route == route.Name && targets.Contains(row.Target) && ids.Contains(row.AlertId))
            .Select(row => new { row.Target, row.AlertId })
            .ToListAsync(tx.Cancellation);
        return firing.Select(row => (row.Target, cleared[row.AlertId]));
    }

    /// <summary>Works out what a route of 0.2.0 or earlier has left firing.</summary>
    public static async Task AdoptFiringAsync(this Transaction<NotificationDb> tx, RouteRow route)
    {
        foreach (var target in TargetsOf(route.Route.AllTargets()))
        {
            var (isFirstLine, known) = (route.Route.Targets.Any(first => first.Name == target), tx.Db.Firing(route.Name, target).Select(row => row.AlertId));
            var told = await tx.Db.Set<WatchRow>()
                .Where(watch => watch.Route == route.Name && watch.Told != null && (isFirstLine || watch.Escalated) && !known.Contains(watch.AlertId))
                .Join(tx.Db.Alerts, watch => watch.AlertId, row => row.Id, (watch, row) => new { watch.Told, row.Alert })
                .ToListAsync(tx.Cancellation);
            var alerts = told.Select(each => each.Alert with { Severity = each.Told ?? each.Alert.Severity });
            await tx.UpsertAsync(alerts.Select(alert => new FiringRow(route.Name, target, alert.Id, AlertmanagerItem.AsFormerlySent(alert))));
        }
    }

    /// <summary>The names of those that have the Alertmanager format.</summary>
    public static List<string> TargetsOf(IEnumerable<RouteTarget> targets) =>
        [.. targets.Where(target => target.Format == WebhookFormat.Alertmanager).Select(target => target.Name)];

    // The former one ends first, so that a receiver that goes by alert_id is left with the present one.
    private static AlertmanagerItem[] Replace(AlertmanagerItem? former, Alert alert, DateTimeOffset now)
    {
        var present = AlertmanagerItem.Of(alert);
        if (former is null || former.Fingerprint == present.Fingerprint)
        {
            return [present];
        }

        return alert.Active ? [former.EndedAt(now), present] : [present with { Labels = former.Labels, Fingerprint = former.Fingerprint }];
    }
}
