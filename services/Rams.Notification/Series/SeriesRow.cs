using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Conditions;
using Rams.Contracts.Records;
using Rams.Hosting.Storage;

namespace Rams.Notification.Series;

/// <summary>What alerts need of the highest revision seen of a series, so that an older one that arrives later changes nothing.</summary>
/// <param name="EarlyDays">The 5% quantile of the remaining life.</param>
/// <param name="Breached">Its condition where that lists a breach. Null for most series.</param>
/// <param name="WakeAt">When time alone next changes one of its alerts.</param>
internal sealed record SeriesRow(
    string Asset,
    string Indicator,
    string Class,
    long Revision,
    int Readings,
    DateTimeOffset AsOf,
    DateTimeOffset? ReceivedAt,
    double? CadenceDays,
    double? EarlyDays,
    double? MedianDays,
    DateTimeOffset? FastSince,
    Condition? Breached,
    DateTimeOffset? WakeAt)
{
    public ClockFault? ClockFault { get; init; }

    public AnomalyFacts? Anomaly { get; init; }

    /// <summary>When this revision reached the service. The upgrade from 0.2.0 leaves it null.</summary>
    public DateTimeOffset? SeenAt { get; init; }

    public static SeriesRow Of(long revision, Condition condition, DateTimeOffset now) => new(
        condition.Asset,
        condition.Indicator,
        condition.Class,
        revision,
        condition.Readings,
        condition.AsOf,
        condition.ReceivedAt,
        condition.CadenceDays,
        condition.RemainingDays?.P05,
        condition.RemainingDays?.P50,
        condition.FastProgressionSince,
        condition.Breaches.Count > 0 ? condition : null,
        WakeAt: null)
    {
        ClockFault = condition.ClockFault,
        Anomaly = condition.Anomaly is { } anomaly ? new AnomalyFacts(anomaly, condition.LastValue, condition.Unit) : null,
        SeenAt = now,
    };

    /// <summary>Stands for a series whose readings were all voided. It has no class.</summary>
    public static SeriesRow Removed(long revision, SeriesKey key) =>
        new(key.Asset, key.Indicator, Class: "", revision, Readings: 0, DateTimeOffset.UnixEpoch, null, null, null, null, null, null, null);

    public bool IsRemoved() => Class.Length == 0;

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<SeriesRow>().ToTable("series");
        table.HasKey(row => new { row.Asset, row.Indicator });
        table.HasIndex(row => row.WakeAt).HasFilter("wake_at IS NOT NULL");
        table.Property(row => row.Breached).AsJson();
        table.Property(row => row.ClockFault).AsJson();
        table.Property(row => row.Anomaly).AsJson();
    }
}
