using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.Conditions;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Checkpoints;

/// <summary>A series' state just after one of its readings, from which it can be folded again.</summary>
/// <param name="Stamp">That of the rules behind its estimate; 0 where it holds none.</param>
/// <param name="Defined">That of the definition behind its breaches; 0 where earlier ones may be missing.</param>
internal sealed record Checkpoint(long Stamp, long Defined, SeriesState State);

/// <summary>The checkpoints of one series, oldest first. A short series has none.</summary>
/// <param name="Basis">The <see cref="Fleet.Basis"/> that they were made under.</param>
internal sealed record CheckpointRow(string Asset, string Indicator, long Basis, IReadOnlyList<Checkpoint> Points)
{
    /// <summary>Under new limits, this many earlier lives usually show all the breaches that a condition lists.</summary>
    public const int EarlierLives = BreachLog.SpellsKept + 1;

    private const int OfPresentLife = 2;

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<CheckpointRow>().ToTable("checkpoints");
        table.HasKey(row => new { row.Asset, row.Indicator });
        table.Property(row => row.Points).AsSparseJson();
    }

    /// <summary>Keeps the latest, for a late reading, and the last of each recent life, for a new model or new limits.</summary>
    public static CheckpointRow Of(SeriesKey key, Fleet fleet, List<Checkpoint> points)
    {
        var lastOfLives = points.GroupBy(point => point.State.RestoredAt, (_, life) => life.Last()).TakeLast(EarlierLives + 1);
        var kept = lastOfLives.Union(points.TakeLast(OfPresentLife)).OrderBy(point => point.State.Total);
        return new CheckpointRow(key.Asset, key.Indicator, fleet.Basis, [.. kept]);
    }
}
