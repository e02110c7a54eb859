using Microsoft.EntityFrameworkCore;

namespace Rams.Notification.Deliveries.Sending;

/// <summary>A target that answered 410 Gone. Nothing is sent to it until a person resumes it.</summary>
/// <param name="FirstMissed">The number of the delivery that got that answer.</param>
internal sealed record StopRow(string Route, string Target, long FirstMissed)
{
    public static string Explain(string route, string target) =>
        $"The target '{target}' answered 410 Gone and is stopped. Give it a new address, or run 'rams route resume {route}'.";

    public static void Configure(ModelBuilder model) => model.Entity<StopRow>().ToTable("route_stops").HasKey(row => new { row.Route, row.Target });
}
