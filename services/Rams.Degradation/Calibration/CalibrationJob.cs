using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Degradation.Conditions;
using Rams.Degradation.Journal;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Calibration;

/// <summary>
/// Empties the journal, learns the fleets that are due without holding the write lock, and re-folds outdated series a slice at a time.
/// One job does all three, so that a series is not reported just before a new model outdates it.
/// </summary>
internal sealed class CalibrationJob(ServiceStore<DegradationDb> store, Sweeper sweeper, TimeProvider clock) : IBackgroundJob<DegradationDb>
{
    private const int SeriesSampled = 2000;
    private const int ReadingsSampled = 1_000_000;

    public async Task<bool> IsPendingAsync(DegradationDb db, CancellationToken cancellation) =>
        await db.Journal.AnyAsync(cancellation) || await Pending(db).AnyAsync(cancellation);

    public async Task<bool> StepAsync(CancellationToken cancellation)
    {
        await using var db = store.Open();
        var pending = await Pending(db).ToListAsync(cancellation);
        var waiting = await Sweeper.WaitingAsync(db, cancellation);
        var (now, hasBacklog) = (clock.GetUtcNow(), await db.HasBacklogAsync(cancellation));
        var changed = pending.FindAll(fleet => fleet.Changes >= fleet.ChangesNeeded);
        var due = changed.FindAll(fleet => LearningSchedule.IsTime(fleet.Readings, fleet.Changes, hasBacklog, hasJournal: waiting is not null, now - fleet.ChangedAt, now - fleet.LearnedAt));
        foreach (var fleet in due)
        {
            await LearnAsync(db, fleet, unstored: waiting is null ? 0 : await sweeper.StoreSampleAsync(fleet, SeriesSampled, cancellation), cancellation);
        }

        var isPause = !hasBacklog && now - waiting?.Newest >= FoldingPace.Pause;
        var isLoaded = waiting is not null && !isPause;
        var slice = FoldingPace.SeriesPerSlice(isLoaded);
        var sweeps = due.Count == 0 && waiting is var (oldest, _) && (sweeper.IsTooLong(now - oldest) || (isPause && changed.Count == 0));
        if (sweeps)
        {
            await sweeper.FoldOldestAsync(slice, cancellation);
        }

        // In a pause the journal goes first, since folding an outdated series re-folds it too.
        var refolds = !(sweeps && isPause) && (due.Count > 0 || pending.Exists(fleet => fleet.Refolding));
        if (refolds)
        {
            await store.WriteAsync(tx => RefoldSliceAsync(tx, slice), cancellation);
        }

        // Under load it rests between slices, so that no alert queues behind a flood of reports.
        return (sweeps || refolds) && (!isLoaded || now - waiting?.Oldest > FoldingPace.Overdue);
    }

    private static IQueryable<Fleet> Pending(DegradationDb db) => db.Fleets.Where(fleet => fleet.Refolding || fleet.Changes >= fleet.ChangesNeeded);

    private async Task LearnAsync(DegradationDb db, Fleet seen, long unstored, CancellationToken cancellation)
    {
        var indicator = seen.Rules.Indicator;
        var readings = unstored + await db.Series.Of(seen).SumAsync(row => row.Readings, cancellation);
        var (assets, catalog) = (await SampleAsync(db, seen, cancellation), await store.CatalogAsync(cancellation));
        var histories = await SeriesHistory.LoadAsync(db, seen.Rules, assets, cancellation);
        var survey = FleetSurvey.Of(histories, indicator, assets.ConvertAll(tag => catalog.FindAsset(tag)?.Installed));
        var model = FleetCalibration.Calibrate(seen.Class, indicator, survey, seen.Rules.Model);

        await store.WriteAsync(
            async tx =>
            {
                var fleet = await tx.Db.Fleets.AsTracking().SingleOrDefaultAsync(row => row.Class == seen.Class && row.Indicator == seen.Indicator, cancellation);

                // A definition that changed meanwhile has made learning due again.
                if (fleet?.Defined == seen.Defined)
                {
                    Adopt(tx, fleet, model);
                    (fleet.Readings, fleet.LearnedAt, fleet.Changes) = (readings, tx.Now, fleet.Changes - seen.Changes);
                    fleet.ChangesNeeded = LearningSchedule.ChangesNeeded(readings, model.Parameters is not null, FleetCalibration.IsFullyConfigured(indicator));
                    await ModelVersion.PruneAsync(tx, model);
                }
            },
            cancellation);
    }

    // Series with a step to learn from come first. The sample is put in order of tags, so that its sums round alike every time.
    private static async Task<List<string>> SampleAsync(DegradationDb db, Fleet fleet, CancellationToken cancellation)
    {
        var drawn = await db.Series.Of(fleet)
            .Where(row => row.Readings > 0)
            .OrderBy(row => row.Readings < 2).ThenBy(row => row.Draw).ThenBy(row => row.Asset)
            .Select(row => new { row.Asset, row.Readings })
            .Take(SeriesSampled)
            .ToListAsync(cancellation);
        var (assets, readings) = (new List<string>(), 0L);
        foreach (var row in drawn.TakeWhile(_ => readings < ReadingsSampled))
        {
            assets.Add(row.Asset);
            readings += row.Readings;
        }

        assets.Sort(StringComparer.Ordinal);
        return assets;
    }

    private static void Adopt(Transaction<DegradationDb> tx, Fleet fleet, FleetModel model)
    {
        if (model.Version != fleet.Rules.Model.Version)
        {
            fleet.OutdateSeries(tx.Revision);
        }

        if (!RamsJson.AreSame(model, fleet.Rules.Model))
        {
            ModelVersion.Announce(tx, model, fleet.Rules.Model);
            fleet.Rules = fleet.Rules with { Model = model };
        }
    }

    private static async Task RefoldSliceAsync(Transaction<DegradationDb> tx, int most)
    {
        var fleet = await tx.Db.Fleets.AsTracking().Where(row => row.Refolding).OrderBy(row => row.Stamp).FirstOrDefaultAsync(tx.Cancellation);
        if (fleet is null)
        {
            return;
        }

        var outdated = await tx.Db.Series.Of(fleet).Where(row => row.Stamp < fleet.Stamp).OrderBy(row => row.Stamp).Take(most).ToListAsync(tx.Cancellation);
        var slice = SeriesRow.InRuns(outdated, FoldingPace.ReadingsPerSlice).FirstOrDefault() ?? [];
        fleet.Refolding = slice.Count < outdated.Count || outdated.Count == most;

        var writer = new ConditionWriter(tx);
        await writer.RefoldAsync(fleet, slice);
        await writer.SaveAsync();
    }
}
