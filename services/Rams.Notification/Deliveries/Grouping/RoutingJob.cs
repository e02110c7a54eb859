using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Contracts.Records;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;
using Rams.Notification.Deliveries.Alertmanager;
using Rams.Notification.Deliveries.Routes;

namespace Rams.Notification.Deliveries.Grouping;

/// <summary>Follows the history for each route and queues its deliveries. It calls no receiver, and writes nothing while there is no route.</summary>
internal sealed class RoutingJob(ServiceStore<NotificationDb> store, TimeProvider clock) : IBackgroundJob<NotificationDb>
{
    private const int RowsPerStep = 1000;

    public async Task<List<string>> FindPendingAsync(NotificationDb db, CancellationToken cancellation)
    {
        var routes = await db.Set<RouteRow>().ToListAsync(cancellation);
        if (routes.Count == 0)
        {
            return [];
        }

        var (now, newest) = (clock.GetUtcNow(), await db.LastChangeIdAsync(cancellation));
        var pending = new List<string>();
        foreach (var route in routes)
        {
            if (route.Position < newest || await DueWatches(db, route, now).Select(row => row.Route).Concat(DueNotices(db, route, now).Select(row => row.Route)).AnyAsync(cancellation))
            {
                pending.Add(route.Name);
            }
        }

        return pending;
    }

    public async Task<bool> StepAsync(string subject, CancellationToken cancellation)
    {
        await store.WriteAsync(
            new WriteScope(Partitions.None),
            async tx =>
            {
                if (await tx.Db.FindRouteAsync(subject, cancellation) is { } route)
                {
                    var now = clock.GetUtcNow();
                    await FollowAsync(tx, route, now);
                    await EscalateAsync(tx, route, now);
                    await CloseDueGroupsAsync(tx, route, now);
                }
            },
            cancellation);
        return true;
    }

    // A time beyond the route's longest wait was set by a clock that has gone back since, and counts as come.
    private static IQueryable<WatchRow> DueWatches(NotificationDb db, RouteRow route, DateTimeOffset now)
    {
        var latest = now.AddMicroseconds(Arrival.Skew) + route.Route.Escalation?.After.Span();
        return db.Set<WatchRow>().Where(row => row.Route == route.Name && (row.EscalateAt <= now || row.EscalateAt > latest));
    }

    private static IQueryable<NoticeRow> DueNotices(NotificationDb db, RouteRow route, DateTimeOffset now)
    {
        var latest = now.AddMicroseconds(Arrival.Skew) + (route.Route.GroupWait ?? RouteParts.DefaultWait).Span() + (route.Route.GroupInterval ?? RouteParts.DefaultInterval).Span();
        return db.Set<NoticeRow>().Where(row => row.Route == route.Name && (row.DueAt <= now || row.DueAt > latest));
    }

    private static async Task FollowAsync(Transaction<NotificationDb> tx, RouteRow route, DateTimeOffset now)
    {
        var changes = await tx.Db.Changes.Where(row => row.Id > route.Position).OrderBy(row => row.Id).Take(RowsPerStep).ToListAsync(tx.Cancellation);
        if (changes.Count == 0)
        {
            return;
        }

        var ids = changes.Select(change => change.AlertId).Distinct().ToList();
        var stored = tx.Db.Set<WatchRow>().Where(row => row.Route == route.Name && ids.Contains(row.AlertId));
        var watches = await stored.ToDictionaryAsync(row => row.AlertId, WatchRow? (row) => row, tx.Cancellation);
        var (news, setAside) = (new List<(string Target, Alert Alert)>(), new List<string>());
        foreach (var alert in changes.Select(change => change.Alert))
        {
            (watches[alert.Id], var tell) = Watching.Decide(route, watches.GetValueOrDefault(alert.Id), alert, now);
            news.AddRange(tell.Select(target => (target.Name, alert)));
            if (alert.IsSetAside())
            {
                news.RemoveAll(item => item.Alert.Id == alert.Id);
                setAside.Add(alert.Id);
            }
        }

        news.AddRange(await tx.StillFiringAsync(route, changes.Select(change => change.Alert)));
        await stored.ExecuteDeleteAsync(tx.Cancellation);
        await tx.UpsertAsync(watches.Values.OfType<WatchRow>());
        await tx.Db.Set<NoticeRow>().Where(row => row.Route == route.Name && setAside.Contains(row.AlertId)).ExecuteDeleteAsync(tx.Cancellation);
        await tx.GatherAsync(route, news, now);
        await tx.UpsertAsync([route with { Position = changes[^1].Id }], [nameof(RouteRow.Position)]);
    }

    private static async Task EscalateAsync(Transaction<NotificationDb> tx, RouteRow route, DateTimeOffset now)
    {
        var due = await DueWatches(tx.Db, route, now)
            .OrderBy(row => row.EscalateAt)
            .Take(RowsPerStep)
            .ToListAsync(tx.Cancellation);
        if (due.Count == 0)
        {
            return;
        }

        // The alerts as they stand, because an acknowledgement may lie further on in the history than the route has read.
        var ids = due.ConvertAll(watch => watch.AlertId);
        var alerts = await tx.Db.Alerts.Where(row => ids.Contains(row.Id)).Select(row => row.Alert).ToListAsync(tx.Cancellation);
        var ignored = alerts.Where(alert => alert is { Active: true, Acknowledged: false } && !alert.IsSetAside()).ToDictionary(alert => alert.Id);
        await tx.GatherAsync(route, (route.Route.Escalation?.Targets ?? []).SelectMany(_ => ignored.Values, (target, alert) => (target.Name, alert)), now);
        await tx.UpsertAsync(due.Select(watch => watch with { EscalateAt = null, Escalated = watch.Escalated || ignored.ContainsKey(watch.AlertId) }));
    }

    private static async Task CloseDueGroupsAsync(Transaction<NotificationDb> tx, RouteRow route, DateTimeOffset now)
    {
        var due = await DueNotices(tx.Db, route, now).Select(row => row.Target).Distinct().ToListAsync(tx.Cancellation);
        foreach (var target in route.Route.AllTargets().Where(target => due.Contains(target.Name)))
        {
            await tx.CloseGroupAsync(route, target, now);
        }
    }
}
