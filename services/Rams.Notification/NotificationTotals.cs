using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Contracts.Deliveries;
using Rams.Hosting.Status;
using Rams.Hosting.Storage;
using Rams.Notification.Deliveries.Sending;

namespace Rams.Notification;

internal sealed class NotificationTotals(ServiceStore<NotificationDb> store, TimeProvider clock) : ITotalsSource
{
    private static readonly string[] States = ["unacknowledged", "acknowledged", "shelved"];

    public string Service => store.Service;

    public async Task<IReadOnlyList<Total>?> TotalsAsync(CancellationToken cancellation)
    {
        await using var db = store.Open();
        return [await AlertsAsync(db, cancellation), .. await DeliveriesAsync(db, cancellation)];
    }

    private static async Task<Total> AlertsAsync(NotificationDb db, CancellationToken cancellation)
    {
        var groups = await db.Alerts
            .Where(row => row.Active)
            .GroupBy(row => new { row.Shelved, row.Severity, row.Acknowledged }, (key, rows) => new { key.Shelved, key.Severity, key.Acknowledged, Count = rows.Count() })
            .ToListAsync(cancellation);
        var counts = groups.ToLookup(group => (group.Severity, group.Shelved ? "shelved" : group.Acknowledged ? "acknowledged" : "unacknowledged"), group => group.Count);
        var values =
            from severity in Enum.GetValues<AlertSeverity>()
            from state in States
            select new TotalValue([RamsJson.Name(severity), state], counts[(severity, state)].Sum());
        return new Total("rams_alerts", "Active alerts", ["severity", "state"], [.. values]);
    }

    private async Task<Total[]> DeliveriesAsync(NotificationDb db, CancellationToken cancellation)
    {
        var pending = db.Set<DeliveryRow>().Where(row => row.State == DeliveryState.Pending);
        var waiting = await pending.CountAsync(cancellation);
        var oldest = await pending.OrderBy(row => row.Number).Select(row => (DateTimeOffset?)row.CreatedAt).FirstOrDefaultAsync(cancellation);
        var failed = await db.Set<DeliveryRow>().CountAsync(row => row.State == DeliveryState.Failed, cancellation);
        var wait = clock.GetUtcNow() - oldest ?? TimeSpan.Zero;
        return
        [
            new Total("rams_deliveries", "Webhooks and mails that wait, or were given up", ["state"], [new(["pending"], waiting), new(["failed"], failed)]),
            new Total("rams_deliveries_wait_seconds", "How long the oldest pending delivery has waited", [], [new([], Math.Max(0, wait.TotalSeconds))]),
        ];
    }
}
