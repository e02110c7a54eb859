using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Contracts.Deliveries;
using Rams.Contracts.Records;
using Rams.Contracts.Work;
using Rams.Hosting.Storage;
using Rams.Notification.Deliveries.Routes;
using Rams.Notification.Deliveries.Sending;

namespace Rams.Notification.Orders;

/// <summary>Takes work orders to the alerts that they answer, and to maintenance systems.</summary>
internal static class OrderFeed
{
    public static async Task FollowAsync(Transaction<NotificationDb> tx, IEnumerable<WorkOrdersChanged> events)
    {
        List<RouteRow>? routes = null;
        foreach (var (revision, order) in events.OrderBy(changed => changed.Revision).SelectMany(changed => changed.Orders, (changed, order) => (changed.Revision, order)))
        {
            if (await tx.Db.Set<OrderRow>().AnyAsync(row => row.Id == order.Id && row.Revision >= revision, tx.Cancellation))
            {
                continue;
            }

            await tx.UpsertAsync([new OrderRow(order.Id, revision)]);
            await tx.Db.Set<OpenTaskRow>().Where(row => row.OrderId == order.Id).ExecuteDeleteAsync(tx.Cancellation);
            var summary = new OrderSummary(order.Id, order.ExternalId, order.Status, order.Owner, order.Date);
            await tx.UpsertAsync(order.Tasks.Where(task => order.IsOpen() && task.Result is null).Select((task, number) => new OpenTaskRow(order.Id, number, task.Asset, task, summary)));
            await SendAsync(tx, order, routes ??= await tx.Db.Set<RouteRow>().ToListAsync(tx.Cancellation));
        }
    }

    /// <summary>The alerts, each active one with the open order that answers it.</summary>
    public static async Task<List<Alert>> WithOrdersAsync(this NotificationDb db, IReadOnlyList<Alert> alerts, CancellationToken cancellation)
    {
        string[] tags = [.. alerts.Where(alert => alert is { Active: true, System: null }).Select(alert => alert.Asset).Distinct()];
        var tasks = (tags.Length == 0 ? [] : await db.Set<OpenTaskRow>().Where(row => EF.Parameter(tags).Contains(row.Asset)).ToListAsync(cancellation)).ToLookup(row => row.Asset);
        OrderSummary? OrderOf(Alert alert) => tasks[alert.Asset].Where(row => row.Answers(alert)).MinBy(row => (row.Task.Alert != alert.Id, !row.Task.Task.Restores(), row.OrderId))?.Order;
        return [.. alerts.Select(alert => alert.Active && OrderOf(alert) is { } order ? alert with { WorkOrder = order } : alert)];
    }

    private static async Task SendAsync(Transaction<NotificationDb> tx, WorkOrder order, List<RouteRow> routes)
    {
        await tx.LoadAssetsAsync(order.Tasks.Select(task => task.Asset));
        foreach (var row in routes.Where(row => order.Tasks.Any(task => row.Route.Matches(tx.Catalog.FindAsset(task.Asset)))))
        {
            foreach (var target in row.Route.Targets)
            {
                await tx.EnqueueAsync(new DeliveryMessage(DeliveryQueue.NewId(), row.Name, target.Name, DeliveryReason.WorkOrder, tx.Now, [], 0) { WorkOrder = order });
            }
        }
    }
}
