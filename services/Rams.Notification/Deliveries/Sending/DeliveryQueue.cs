using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Deliveries;
using Rams.Contracts.Records;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Notification.Deliveries.Alertmanager;

namespace Rams.Notification.Deliveries.Sending;

internal static class DeliveryQueue
{
    private static readonly TimeSpan Kept = TimeSpan.FromDays(90);

    public static string NewId() => $"msg_{Guid.NewGuid():N}";

    public static IQueryable<DeliveryRow> PendingDeliveries(this NotificationDb db) => db.Set<DeliveryRow>().Where(row => row.State == DeliveryState.Pending);

    /// <param name="target">Null for all of the route's.</param>
    public static IQueryable<StopRow> Stops(this NotificationDb db, string route, string? target) =>
        db.Set<StopRow>().Where(row => row.Route == route).WhereGiven(target, row => row.Target == target);

    /// <summary>
    /// Each target's oldest pending delivery, where its time has come. The rest wait, so that a clearing never overtakes its alert.
    /// Mail that was refused has a queue of its own.
    /// </summary>
    public static IQueryable<DeliveryRow> DueDeliveries(this NotificationDb db, DateTimeOffset now)
    {
        var oldest = db.PendingDeliveries().GroupBy(row => new { row.Route, row.Target, row.WasRefused }).Select(queue => queue.Min(row => row.Number));

        // A time beyond the longest back-off comes from a Retry-After, or else from a clock that has gone back since.
        var (latestBackOff, latestNow) = (now + (2 * Retries.LongestBackOff), now.AddMicroseconds(Arrival.Skew));
        return db.Set<DeliveryRow>()
            .Where(row => oldest.Contains(row.Number))
            .Where(row => row.NextAttemptAt <= now || (row.NextAttemptAt > latestBackOff && (row.LastAttemptAt == null || row.LastAttemptAt > latestNow)))
            .Where(row => row.ClaimedUntil == null || row.ClaimedUntil <= now || row.ClaimedUntil > latestNow);
    }

    public static async Task<Delivery> EnqueueAsync(this Transaction<NotificationDb> tx, DeliveryMessage message, List<AlertmanagerItem>? items = null)
    {
        var (rows, now) = (tx.Db.Set<DeliveryRow>(), message.CreatedAt);
        var number = (await rows.MaxAsync(row => (long?)row.Number, tx.Cancellation) ?? 0) + 1;
        var added = new DeliveryRow(number, message.Id, message.Route, message.Target, message.Reason, message.Alerts.Count + message.Omitted, now).Started(now);
        await tx.UpsertAsync([added]);
        await tx.UpsertAsync([new MessageRow(number, message) { Items = items }]);

        var expired = now - Kept;
        await rows.Where(row => row.CreatedAt < expired && row.State != DeliveryState.Pending).ExecuteDeleteAsync(tx.Cancellation);
        return added.ToDelivery();
    }

    /// <summary>Ends the back-off of one target, or of all the route's. A stopped one starts again with what it missed.</summary>
    public static async Task ResumeAsync(this Transaction<NotificationDb> tx, string route, string? target, DateTimeOffset now)
    {
        foreach (var stop in await tx.Db.Stops(route, target).ToListAsync(tx.Cancellation))
        {
            var missed = await tx.Db.Set<DeliveryRow>()
                .Where(row => row.Route == route && row.Target == stop.Target && row.Number >= stop.FirstMissed)
                .Where(row => row.State == DeliveryState.Failed && row.Reason != DeliveryReason.Test)
                .ToListAsync(tx.Cancellation);
            await tx.UpsertAsync(missed.Select(row => row.Started(now)));
        }

        await tx.Db.Stops(route, target).ExecuteDeleteAsync(tx.Cancellation);
        await tx.Db.PendingDeliveries()
            .Where(row => row.Route == route)
            .WhereGiven(target, row => row.Target == target)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.NextAttemptAt, now), tx.Cancellation);
    }
}
