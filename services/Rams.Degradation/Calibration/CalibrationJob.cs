using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Degradation.Conditions;
using Rams.Degradation.ForecastRecords;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Calibration;

/// <summary>Learns the fleets that are due, class by class. It reads across all partitions without a lock, and then publishes the model.</summary>
internal sealed class CalibrationJob(ServiceStore<DegradationDb> store, TimeProvider clock) : IBackgroundJob<DegradationDb>
{
    private const int SeriesSampled = 2000;
    private const int ReadingsSampled = 1_000_000;

    public Task<List<string>> FindPendingAsync(DegradationDb db, CancellationToken cancellation) =>
        Changed(db).Select(fleet => fleet.Class).Distinct().ToListAsync(cancellation);

    public async Task<bool> StepAsync(string subject, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var due = await DueAsync(db, subject, cancellation);
        if (due.Count == 0)
        {
            // This may be the start of the pause that learning waits for.
            await Task.Delay(LearningSchedule.Pause, cancellation);
            due = await DueAsync(db, subject, cancellation);
        }

        // An indicator that cannot be learned holds up no other.
        var failures = new List<Exception>();
        foreach (var fleet in due)
        {
            try
            {
                await LearnAsync(db, fleet, cancellation);
            }
            catch (Exception failure) when (failure is not OperationCanceledException && !failure.IsOutage())
            {
                failures.Add(failure);
            }
        }

        return failures.Count == 0 ? due.Count > 0 : throw new AggregateException(failures[0]);
    }

    private static IQueryable<Fleet> Changed(DegradationDb db) => db.Fleets.Where(fleet => fleet.Changes >= fleet.ChangesNeeded);

    private async Task<List<Fleet>> DueAsync(DegradationDb db, string className, CancellationToken cancellation)
    {
        var changed = await Changed(db).Where(fleet => fleet.Class == className).ToListAsync(cancellation);
        var hasBacklog = await db.HasBacklogAsync(cancellation);

        // A time ahead of the clock is one from before the clock went back, and counts as long ago.
        var now = clock.GetUtcNow();
        return changed.FindAll(fleet => LearningSchedule.IsTime(fleet.Readings, fleet.Changes, hasBacklog, (now - fleet.ChangedAt).Duration(), (now - fleet.LearnedAt).Duration()));
    }

    private async Task LearnAsync(DegradationDb db, Fleet seen, CancellationToken cancellation)
    {
        var indicator = seen.Rules.Indicator;
        var readings = await db.Series.Of(seen).SumAsync(row => row.Readings, cancellation);
        var assets = await SampleAsync(db, seen, cancellation);
        var catalog = await (await store.CatalogAsync(cancellation)).WithAssetsAsync(db, assets, cancellation);
        var histories = await new HistoryReader(store, db, seen, cancellation) { ReadsAllWork = true }.ReadWholeAsync(assets);
        var survey = FleetSurvey.Of(histories, indicator, assets.ConvertAll(tag => catalog.FindAsset(tag)?.Installed));
        var model = FleetCalibration.Calibrate(seen.Class, indicator, survey, seen.Rules.Model);
        ModelTrial.Check(seen.Rules with { Model = model }, histories);
        await store.WriteAsync(WriteScope.Bulk(Partitions.All), tx => SaveAsync(tx, seen, model, readings, assets), cancellation);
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

    private static async Task SaveAsync(Transaction<DegradationDb> tx, Fleet seen, FleetModel model, long readings, List<string> sampled)
    {
        var fleet = await tx.Db.Fleets.AsTracking().SingleOrDefaultAsync(row => row.Class == seen.Class && row.Indicator == seen.Indicator, tx.Cancellation);

        // The definition has changed meanwhile, or another replica took over and has learned the fleet.
        if (fleet?.Defined != seen.Defined || fleet.LearnedAt != seen.LearnedAt)
        {
            return;
        }

        Adopt(tx, fleet, model);
        fleet.Readings = readings;
        fleet.LearnedAt = tx.Now;
        fleet.Changes -= seen.Changes;
        fleet.ChangesNeeded = LearningSchedule.ChangesNeeded(readings, model.Parameters is not null, FleetCalibration.IsFullyConfigured(seen.Rules.Indicator));
        await ModelVersion.PruneAsync(tx, model);
        if (model.Parameters is not null)
        {
            await ForecastEnrolment.EnrolAsync(tx, fleet, sampled);
        }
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
            tx.OutdateCaches();
        }
    }
}
