using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.Journal;
using Rams.Degradation.Restorations;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Conditions;

/// <summary>Takes in readings and maintenance. Under light load all is folded at once; under heavy load, what is urgent, and the rest waits in the journal.</summary>
internal sealed class RecordsConsumer(ReadingJournal journal, FoldingPace pace) : IEventConsumer<DegradationDb>
{
    private (double Series, DateTimeOffset At) allowance;

    public async Task HandleAsync(Transaction<DegradationDb> tx, EventBatch events)
    {
        var fleets = await FleetDefinitions.ApplyAsync(tx, events.ChangedClasses);
        await journal.OpenAsync(tx);
        var arrivals = new Arrivals(tx, journal, fleets);
        foreach (var recorded in events.Of<ReadingsRecorded>())
        {
            arrivals.Add(recorded);
        }

        var folding = new Folding(tx, fleets)
        {
            Corrected = arrivals.Corrected,
            Restored = await Restoration.RecordAsync(tx, events.Of<MaintenanceRecorded>()),
            Reclassified = events.ChangedAssets.Where(tag => events.CatalogBefore.FindAsset(tag)?.Class != tx.Catalog.FindAsset(tag)?.Class).ToHashSet(),
        };
        await FollowLinesAsync(tx, events);
        CountInstallations(tx, events, fleets.Values);

        var assets = folding.WholeAssets.ToHashSet();
        var touched = assets.Count == 0 ? [] : journal.OldestFirst.Select(series => series.Key).Where(key => assets.Contains(key.Asset));
        IEnumerable<SeriesKey> due = IsLight(tx.Now) ? journal.OldestFirst.Select(series => series.Key) : [.. await arrivals.UrgentAsync(folding), .. touched, .. Overflow()];
        await folding.RunAsync(journal.Take(due));
        await journal.SaveAsync(tx, events.Of<ReadingsRecorded>().Select(recorded => recorded.Packed));
    }

    private static async Task FollowLinesAsync(Transaction<DegradationDb> tx, EventBatch events)
    {
        string? LineOf(string tag) => tx.Catalog.FindAsset(tag)?.Location?.Line;
        var moved = events.ChangedAssets.Where(tag => events.CatalogBefore.FindAsset(tag) is { } before && before.Location?.Line != LineOf(tag));
        foreach (var (line, tags) in moved.GroupBy(LineOf, (line, tags) => (line, tags.ToList())))
        {
            await tx.Db.Series.Where(row => tags.Contains(row.Asset)).ExecuteUpdateAsync(set => set.SetProperty(row => row.Line, line), tx.Cancellation);
        }
    }

    // The date of installation tells whether a first reading was of a new asset.
    private static void CountInstallations(Transaction<DegradationDb> tx, EventBatch events, IEnumerable<Fleet> fleets)
    {
        var redated = events.ChangedAssets
            .Select(tag => (Before: events.CatalogBefore.FindAsset(tag), After: tx.Catalog.FindAsset(tag)))
            .Where(asset => asset.Before is not null && asset.Before.Installed != asset.After?.Installed)
            .ToLookup(asset => asset.After?.Class);
        foreach (var fleet in fleets.Where(fleet => redated.Contains(fleet.Class)))
        {
            fleet.CountChanges(redated[fleet.Class].Count(), tx.Now);
        }
    }

    // A token bucket that holds one second's folds.
    private bool IsLight(DateTimeOffset now)
    {
        var allowed = Math.Min(pace.SeriesPerSecond, allowance.Series + (pace.SeriesPerSecond * (now - allowance.At).TotalSeconds));
        var isLight = journal.SeriesCount <= allowed;
        allowance = (isLight ? allowed - journal.SeriesCount : allowed, now);
        return isLight;
    }

    private IEnumerable<SeriesKey> Overflow()
    {
        var (readings, series) = (journal.ReadingCount, journal.SeriesCount);
        foreach (var waiting in journal.OldestFirst.TakeWhile(_ => readings > pace.MostReadings || series > pace.MostSeries))
        {
            (readings, series) = (readings - waiting.Count, series - 1);
            yield return waiting.Key;
        }
    }
}
