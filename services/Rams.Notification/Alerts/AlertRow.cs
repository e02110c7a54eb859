using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Hosting.Storage;

namespace Rams.Notification.Alerts;

/// <summary>An alert as it stands, beside the columns that lists filter on.</summary>
/// <param name="Through">The measurement time up to which the latest occurrence is known to reach. Trouble that begins later is a new one.</param>
internal sealed record AlertRow(
    string Id, string Asset, string Class, string? Indicator, AlertKind Kind, AlertSeverity Severity, bool Active, bool Acknowledged, DateTimeOffset Through, Alert Alert)
{
    public static AlertRow Of(Alert alert, DateTimeOffset through) =>
        new(alert.Id, alert.Asset, alert.Class, alert.Indicator, alert.Kind, alert.Severity, alert.Active, alert.Acknowledged, through, alert);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<AlertRow>().ToTable("alerts");
        table.HasKey(row => row.Id);
        table.HasIndex(row => new { row.Asset, row.Id });
        table.HasIndex(row => new { row.Active, row.Asset, row.Id });
        table.Property(row => row.Alert).AsJson();
    }
}
