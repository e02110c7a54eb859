using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Hosting.Storage;

namespace Rams.Notification.Deliveries.Grouping;

/// <summary>An alert that waits for its group's message. Newer news of the same alert replaces it.</summary>
/// <param name="Urgency">Higher comes first in a message.</param>
internal sealed record NoticeRow(string Route, string Target, string AlertId, DateTimeOffset DueAt, int Urgency, Alert Alert)
{
    public static NoticeRow Of(string route, string target, DateTimeOffset dueAt, Alert alert) =>
        new(route, target, alert.Id, dueAt, alert.Active ? 1 + (int)alert.Severity : 0, alert);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<NoticeRow>().ToTable("route_notices");
        table.HasKey(row => new { row.Route, row.Target, row.AlertId });
        table.HasIndex(row => row.DueAt);
        table.Property(row => row.Alert).AsJson();
    }
}
