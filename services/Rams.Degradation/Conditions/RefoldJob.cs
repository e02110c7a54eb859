using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.PeerGroups;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Conditions;

/// <summary>Brings the series of a class up to a new definition or model, a slice at a time.</summary>
internal sealed class RefoldJob(ServiceStore<DegradationDb> store, FleetsInForce inForce) : IBackgroundJob<DegradationDb>
{
    private const int SeriesPerStep = 8000;

    private readonly SliceSize seriesPerSlice = new(smallest: 4, largest: 2000);

    public bool IsShared => true;

    public Task<List<string>> FindPendingAsync(DegradationDb db, CancellationToken cancellation) =>
        db.Fleets.Where(fleet => fleet.Refolding).Select(fleet => fleet.Class).Distinct().ToListAsync(cancellation);

    public async Task<bool> StepAsync(string subject, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var hasWorked = false;
        foreach (var fleet in await db.Fleets.Where(fleet => fleet.Refolding && fleet.Class == subject).ToListAsync(cancellation))
        {
            // Series that were never folded have the stamp 0, and wait for a model that is near.
            var awaitsModel = LearningSchedule.IsOutgrown(fleet.Readings, fleet.Changes)
                && fleet.Changes >= fleet.ChangesNeeded
                && !await db.IsFailingAsync<CalibrationJob>(subject, cancellation);
            var lowestStamp = awaitsModel ? 1 : 0;
            var outdated = await db.Series.Of(fleet)
                .Where(row => row.Stamp >= lowestStamp && row.Stamp < fleet.Stamp)
                .OrderBy(row => row.Stamp)
                .Select(row => row.Asset)
                .Take(SeriesPerStep)
                .ToListAsync(cancellation);
            await store.WriteInSlicesAsync(outdated, seriesPerSlice, (tx, tags) => RefoldAsync(tx, fleet, tags), cancellation);
            if (outdated.Count < SeriesPerStep && !awaitsModel)
            {
                await store.WriteAsync(new WriteScope(Partitions.None), tx => FinishAsync(tx, fleet), cancellation);
            }

            hasWorked |= outdated.Count > 0 || !awaitsModel;
        }

        return hasWorked;
    }

    // The rules may have changed meanwhile, or a series been set aside.
    private static Task FinishAsync(Transaction<DegradationDb> tx, Fleet seen)
    {
        var outdated = $"SELECT 1 FROM {tx.Db.TableOf<SeriesRow>()} AS series WHERE series.class = $1 AND series.indicator = $2 AND series.stamp < $3";
        var sql = $"UPDATE {tx.Db.TableOf<Fleet>()} SET refolding = FALSE WHERE class = $1 AND indicator = $2 AND stamp = $3 AND NOT EXISTS ({outdated})";
        tx.ExecuteAtCommit(new Statement(sql, seen.Class, seen.Indicator, seen.Stamp));
        return Task.CompletedTask;
    }

    private async Task RefoldAsync(Transaction<DegradationDb> tx, Fleet seen, string[] tags)
    {
        var fleet = (await inForce.GetAsync(tx)).GetValueOrDefault((seen.Class, seen.Indicator));
        var rows = fleet is null ? [] : await SeriesRow.LoadAsync(tx.Db, tags.Select(tag => new SeriesKey(tag, fleet.Indicator)), tx.Cancellation);
        var outdated = rows.Values.Where(row => row.Class == seen.Class && row.Stamp < fleet?.Stamp).ToList();
        if (fleet is null || outdated.Count == 0)
        {
            tx.Abandon();
            return;
        }

        var writer = new ConditionWriter(store, tx);
        var followsAssets = fleet.Rules.Indicator.Peers is not null || SeriesSetting.IsNeededBy(fleet.Rules.Indicator);
        var unplaced = outdated.FindAll(row => followsAssets || row.ConditionJson is null || row.PeerGroup is not null || row.Setting is not null);
        await SeriesSetting.LoadAssetsAsync(tx, unplaced.Select(row => row.Asset));
        foreach (var row in unplaced)
        {
            var asset = tx.Catalog.FindAsset(row.Asset);
            row.Setting = SeriesSetting.Of(asset, fleet.Rules.Indicator, tx.Catalog);
            writer.Peers.Move(row, row.Class, PeerGroup.NameOf(asset, fleet.Rules.Indicator));

            // Its definition may have changed.
            writer.Peers.Revisit(row);
        }

        await writer.RefoldAsync(fleet, outdated.ConvertAll(row => new SeriesChange(row, From: row.State is null ? long.MinValue : long.MaxValue)));
        await writer.SaveAsync(isUrgent: false);
    }
}
