using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Deliveries;
using Rams.Contracts.Records;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Notification.Deliveries.Sending;

internal static class DeliveryQueue
{
    private static readonly TimeSpan Kept = TimeSpan.FromDays(90);

    public static string NewId() => $"msg_{Guid.NewGuid():N}";

    public static IQueryable<DeliveryRow> PendingDeliveries(this NotificationDb db) => db.Set<DeliveryRow>().Where(row => row.State == DeliveryState.Pending);

    /// <summary>Each target's oldest pending delivery, where its time has come. The rest wait, so that a clearing never overtakes its alert.</summary>
    public static IQueryable<DeliveryRow> DueDeliveries(this NotificationDb db, DateTimeOffset now)
    {
        var oldest = db.PendingDeliveries().GroupBy(row => new { row.Route, row.Target }).Select(queue => queue.Min(row => row.Number));

        // A time beyond the longest wait was set by a clock that has gone back since.
        var (latestAttempt, latestClaim) = (now + (2 * Retries.LongestBackOff), now.AddMicroseconds(Arrival.Skew));
        return db.Set<DeliveryRow>()
            .Where(row => oldest.Contains(row.Number))
            .Where(row => row.NextAttemptAt <= now || row.NextAttemptAt > latestAttempt)
            .Where(row => row.ClaimedUntil == null || row.ClaimedUntil <= now || row.ClaimedUntil > latestClaim);
    }

    public static async Task<Delivery> EnqueueAsync(this Transaction<NotificationDb> tx, DeliveryMessage message)
    {
        var (rows, now) = (tx.Db.Set<DeliveryRow>(), message.CreatedAt);
        var number = (await rows.MaxAsync(row => (long?)row.Number, tx.Cancellation) ?? 0) + 1;
        var added = new DeliveryRow(number, message.Id, message.Route, message.Target, message.Reason, message.Alerts.Count + message.Omitted, now).Started(now);
        await tx.UpsertAsync([added]);
        await tx.UpsertAsync([new MessageRow(number, message)]);

        var expired = now - Kept;
        await rows.Where(row => row.CreatedAt < expired && row.State != DeliveryState.Pending).ExecuteDeleteAsync(tx.Cancellation);
        return added.ToDelivery();
    }

    /// <summary>Ends the back-off of one target, or of all the route's.</summary>
    public static Task HurryAsync(this Transaction<NotificationDb> tx, string route, string? target, DateTimeOffset now) => tx.Db.PendingDeliveries()
        .Where(row => row.Route == route)
        .WhereGiven(target, row => row.Target == target)
        .ExecuteUpdateAsync(set => set.SetProperty(row => row.NextAttemptAt, now), tx.Cancellation);
}
