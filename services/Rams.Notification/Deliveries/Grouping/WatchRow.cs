using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;

namespace Rams.Notification.Deliveries.Grouping;

/// <summary>What one route has said of one active alert, so that it does not say so again.</summary>
/// <param name="Told">The worst severity that the route has told of; null where it has said nothing.</param>
/// <param name="SetAside">The alert is shelved or out of service, so its return is news.</param>
/// <param name="Escalated">The further targets know of the alert, so they are told when it clears.</param>
internal sealed record WatchRow(string Route, string AlertId, int Occurrence, AlertSeverity? Told, bool SetAside, DateTimeOffset? EscalateAt, bool Escalated)
{
    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<WatchRow>().ToTable("route_watches");
        table.HasKey(row => new { row.Route, row.AlertId });
        table.HasIndex(row => row.EscalateAt);
    }
}
