using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Contracts.Work;
using Rams.Hosting.Storage;

namespace Rams.Notification.Orders;

/// <summary>The last revision of a work order that has been seen.</summary>
internal sealed record OrderRow(string Id, long Revision)
{
    public static void Configure(ModelBuilder model)
    {
        model.Entity<OrderRow>().ToTable("orders").HasKey(row => row.Id);

        var tasks = model.Entity<OpenTaskRow>().ToTable("order_tasks");
        tasks.HasKey(row => new { row.OrderId, row.Number });
        tasks.HasIndex(row => row.Asset);
        tasks.Property(row => row.Task).AsJson();
        tasks.Property(row => row.Order).AsJson();
    }
}

/// <summary>A task that is ordered and not yet done.</summary>
internal sealed record OpenTaskRow(string OrderId, int Number, string Asset, OrderTask Task, OrderSummary Order)
{
    // Work on the asset does not mend its sensor.
    public bool Answers(Alert alert) => Task.Alert == alert.Id || (alert.Kind is not (AlertKind.Silent or AlertKind.Clock)
        && (Task.FailureMode is null || Task.FailureMode == alert.FailureMode || (Task.Indicator is not null && Task.Indicator == alert.Indicator)));
}
