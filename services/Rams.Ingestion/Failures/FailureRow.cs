using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Records;
using Rams.Hosting.Storage;

namespace Rams.Ingestion.Failures;

internal sealed record FailureRow(string Asset, DateTimeOffset Time, string FailureMode, FailureRecord Record, DateTimeOffset Received)
{
    public static void Configure(ModelBuilder model)
    {
        var rows = model.Entity<FailureRow>().ToTable("failures");
        rows.HasKey(row => new { row.Asset, row.Time, row.FailureMode });
        rows.Property(row => row.Record).AsJson();
    }
}

internal sealed record FailureKey(string Asset, DateTimeOffset Time, string FailureMode)
{
    public static FailureKey Of(FailureRecord record) => new(record.Asset, record.Time, record.FailureMode);
}
