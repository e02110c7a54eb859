using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Restorations;

/// <summary>What one maintenance record restored, possibly nothing.</summary>
/// <param name="Time">In Unix microseconds.</param>
/// <param name="Revision">That of its event.</param>
internal sealed record Restoration(string Asset, long Time, string Activity, long Revision, IReadOnlyList<string> Restores)
{
    /// <summary>Where the record closes a latched breach and restores nothing: by whom, and why.</summary>
    public string? Closure { get; init; }

    /// <summary>When it arrived, in Unix microseconds.</summary>
    public long Received { get; init; }

    private (string, long, string) Identity => (Asset, Time, Activity);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<Restoration>().ToTable("restorations");
        table.HasKey(row => new { row.Asset, row.Time, row.Activity });
        table.Property(row => row.Restores).AsJson();
    }

    /// <summary>Stores the records that are newer than those known.</summary>
    /// <returns>By asset, what is now restored at other times than before.</returns>
    public static async Task<ILookup<string, RestorationChange>> RecordAsync(Transaction<DegradationDb> tx, IEnumerable<MaintenanceRecorded> events)
    {
        var arrived = events
            .SelectMany(recorded => recorded.Records, (recorded, record) =>
                new Restoration(record.Asset, UnixMicroseconds.From(record.Time), record.Activity, recorded.Revision, record.Restores)
                {
                    Closure = Activities.KindOf(record.Activity) == WorkKind.Closure ? record.Note : null,
                    Received = UnixMicroseconds.From(recorded.ArrivedAt()),
                })
            .OrderByDescending(row => row.Revision)
            .DistinctBy(row => row.Identity)
            .ToList();
        var known = (await LoadAsync(tx.Db, arrived.Select(row => row.Asset), tx.Cancellation)).ToDictionary(row => row.Identity);
        var newer = arrived.FindAll(row => !known.TryGetValue(row.Identity, out var old) || old.Revision < row.Revision);
        await tx.UpsertAsync(newer);
        var changes =
            from row in newer
            let old = known.GetValueOrDefault(row.Identity)
            let since = old is not null && Arrival.IsAhead(old.Time, old.Received) ? long.MinValue : row.Time
            from name in row.Restores.Concat(old?.Restores ?? [])
            select (row.Asset, Change: new RestorationChange(name, since));
        return changes.ToLookup(each => each.Asset, each => each.Change);
    }

    public static async Task<List<Restoration>> LoadAsync(DegradationDb db, IEnumerable<string> assets, CancellationToken cancellation)
    {
        var tags = assets.Distinct().ToList();
        return tags.Count == 0 ? [] : await db.Restorations.Where(row => tags.Contains(row.Asset)).ToListAsync(cancellation);
    }

    /// <summary>An inspection or a test names what it looked at, and changes nothing.</summary>
    public bool BearsOn(SeriesRules rules) =>
        rules.IsRestoredBy(Restores) && (Closure is null ? Activities.KindOf(Activity).Restores() : rules.Indicator.Latch is true);
}

/// <summary>An indicator or failure mode whose restorations differ from a time on, in Unix microseconds.</summary>
internal sealed record RestorationChange(string Name, long From);
