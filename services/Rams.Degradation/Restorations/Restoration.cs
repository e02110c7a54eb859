using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Hosting.Storage;
using Rams.Reliability.Degradation;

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

    /// <summary>What it is to the indicator that it was read for; see <see cref="For"/>.</summary>
    public WorkRole Role { get; private init; } = WorkRole.Restoration;

    private (string, long, string) Identity => (Asset, Time, Activity);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<Restoration>().ToTable("restorations");
        table.HasKey(row => new { row.Asset, row.Time, row.Activity });
        table.Property(row => row.Restores).AsJson();
        table.Ignore(row => row.Role);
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
            select (row.Asset, Change: new RestorationChange(name, row.Activity, since));
        return changes.ToLookup(each => each.Asset, each => each.Change);
    }

    public static async Task<List<Restoration>> LoadAsync(DegradationDb db, IEnumerable<string> assets, CancellationToken cancellation)
    {
        var tags = assets.Distinct().ToList();
        return tags.Count == 0 ? [] : await db.Restorations.Where(row => tags.Contains(row.Asset)).ToListAsync(cancellation);
    }

    public static WorkRole RoleOf(string activity) => Activities.KindOf(activity) is WorkKind.Replacement or WorkKind.Renewal ? WorkRole.Replacement : WorkRole.Restoration;

    /// <summary>The record as one indicator sees it; null where it cannot bear on it. An inspection or a test names what it looked at, and changes nothing.</summary>
    public Restoration? For(SeriesRules rules)
    {
        if (Closure is not null)
        {
            return rules.IsRestoredBy(Restores) && rules.Indicator.Latch is true ? this : null;
        }

        // A record that was voided is left restoring nothing.
        return Restores.Count > 0 && Activities.KindOf(Activity).Restores() ? this with { Role = rules.IsRestoredBy(Restores) ? RoleOf(Activity) : WorkRole.Other } : null;
    }
}

/// <summary>An indicator or failure mode whose restorations differ from a time on, in Unix microseconds.</summary>
internal sealed record RestorationChange(string Name, string Activity, long From);
