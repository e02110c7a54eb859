using Microsoft.EntityFrameworkCore;
using Rams.Hosting.Storage;

namespace Rams.Notification.Deliveries.Alertmanager;

/// <summary>An alert as it was last given to a target of the Alertmanager format, where it fires until it is resolved under the same labels.</summary>
internal sealed record FiringRow(string Route, string Target, string AlertId, AlertmanagerItem Item)
{
    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<FiringRow>().ToTable("route_firing");
        table.HasKey(row => new { row.Route, row.Target, row.AlertId });
        table.Property(row => row.Item).AsJson();
    }
}
