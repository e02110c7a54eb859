using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Deliveries;
using Rams.Hosting.Storage;

namespace Rams.Notification.Deliveries.Routes;

/// <param name="Position">The last change of an alert that the route has seen. A new route starts at the newest.</param>
/// <param name="Route">With its secrets.</param>
internal sealed record RouteRow(string Name, long Position, AlertRoute Route)
{
    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<RouteRow>().ToTable("routes");
        table.HasKey(row => row.Name);
        table.Property(row => row.Route).AsJson();
    }
}
