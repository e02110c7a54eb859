using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Hosting.Storage;

namespace Rams.Notification.History;

/// <summary>One change of one alert. Ids rise in the order of commits, so a reader can resume from any.</summary>
/// <param name="By">Null where the platform made the change.</param>
/// <param name="Alert">The alert as the change left it, which tells what the change was and when.</param>
internal sealed record ChangeRow(long Id, string AlertId, string? By, Alert Alert)
{
    public AlertHistoryEntry ToEntry() => new(Id, Alert.LastChange, Alert.ChangedAt, By, Alert);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<ChangeRow>().ToTable("alert_changes");
        table.Property(row => row.Id).ValueGeneratedNever();
        table.HasIndex(row => new { row.AlertId, row.Id });
        table.Property(row => row.Alert).AsJson();
    }
}
