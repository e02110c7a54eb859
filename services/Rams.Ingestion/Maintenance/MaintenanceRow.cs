using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Records;
using Rams.Hosting.Storage;

namespace Rams.Ingestion.Maintenance;

internal sealed record MaintenanceRow(string Asset, DateTimeOffset Time, string Activity, MaintenanceRecord Record, DateTimeOffset Received)
{
    public static void Configure(ModelBuilder model)
    {
        var rows = model.Entity<MaintenanceRow>().ToTable("maintenance");
        rows.HasKey(row => new { row.Asset, row.Time, row.Activity });
        rows.Property(row => row.Record).AsJson();
    }
}

internal sealed record MaintenanceKey(string Asset, DateTimeOffset Time, string Activity)
{
    public static MaintenanceKey Of(MaintenanceRecord record) => new(record.Asset, record.Time, record.Activity);
}
