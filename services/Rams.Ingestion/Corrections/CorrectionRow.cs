using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Records;

namespace Rams.Ingestion.Corrections;

/// <summary>An entry of the trail. Rows are only ever added.</summary>
/// <param name="Number">Its place among the changes of one revision.</param>
internal sealed record CorrectionRow(
    long Revision, int Number, string Asset, string Indicator, long Time, double? OldValue, double? NewValue, double? OldUsage, double? NewUsage, string Reason, string? Author)
{
    /// <summary>Null in rows of earlier releases, whose revision is that time.</summary>
    public DateTimeOffset? ChangedAt { get; init; }

    public static CorrectionRow Of(long revision, int number, Replacement replacement, Grounds grounds, DateTimeOffset now)
    {
        var (key, old, next) = replacement;
        var newUsage = next.IsVoid() ? null : Known(next.Usage);
        return new(revision, number, key.Asset, key.Indicator, old.Time, Known(old.Value), Known(next.Value), Known(old.Usage), newUsage, grounds.Reason, grounds.By)
        {
            ChangedAt = now,
        };
    }

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<CorrectionRow>().ToTable("reading_corrections");
        table.HasKey(row => new { row.Revision, row.Number });
        table.HasIndex(row => new { row.Asset, row.Revision });
    }

    public ReadingCorrection ToCorrection() =>
        new(Asset, Indicator, UnixMicroseconds.ToTime(Time), OldValue, NewValue, OldUsage, NewUsage, Reason, Author, ChangedAt ?? UnixMicroseconds.ToTime(Revision));

    private static double? Known(double figure) => double.IsFinite(figure) ? figure : null;
}
