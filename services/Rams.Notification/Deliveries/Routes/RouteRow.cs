using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Deliveries;
using Rams.Hosting.Storage;

namespace Rams.Notification.Deliveries.Routes;

/// <param name="Position">The last change of an alert that the route has seen. A new route starts at the newest.</param>
/// <param name="Route">Without its secrets, unless 0.2.0 or earlier stored it and they are yet to be encrypted.</param>
internal sealed record RouteRow(string Name, long Position, AlertRoute Route)
{
    /// <summary>Its webhook targets in full, encrypted. Null where it has none.</summary>
    public byte[]? Secrets { get; init; }

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<RouteRow>().ToTable("routes");
        table.HasKey(row => row.Name);
        table.Property(row => row.Route).AsJson();
    }
}
