using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Contracts.Records;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;
using Rams.Notification.Alerts;
using Rams.Notification.History;
using Rams.Notification.Plans;
using Rams.Notification.Series;

namespace Rams.Notification.Judging;

/// <summary>Brings assets' alerts into line with what is stored, what has just arrived and the time.</summary>
internal sealed class AlertEvaluator(Transaction<NotificationDb> tx)
{
    private readonly List<SeriesRow> newSeries = [];
    private readonly List<PlanRow> newPlans = [];
    private readonly List<AlertStateMachine> machines = [];

    public ILookup<string, SeriesRow> ArrivedSeries { get; init; } = Array.Empty<SeriesRow>().ToLookup(row => row.Asset);

    public ILookup<string, PlanRow> ArrivedPlans { get; init; } = Array.Empty<PlanRow>().ToLookup(row => row.Asset);

    /// <summary>Who changed the assets' service state.</summary>
    public string? By { get; init; }

    /// <param name="assets">Those to judge whole, as are those with new plans. Of others, only the series that arrived are judged.</param>
    public async Task RunAsync(IEnumerable<string> assets)
    {
        var whole = assets.Concat(ArrivedPlans.Select(asset => asset.Key)).ToHashSet();
        string[] tags = [.. whole.Union(ArrivedSeries.Select(asset => asset.Key))];
        if (tags.Length == 0)
        {
            return;
        }

        var (db, cancellation) = (tx.Db, tx.Cancellation);
        await tx.LoadAssetsAsync(tags);
        var series = await LoadSeriesAsync(whole);
        var plans = (await db.Plans.Where(row => EF.Parameter(tags).Contains(row.Asset)).ToListAsync(cancellation)).ToLookup(row => row.Asset);
        var alerts = await db.Alerts.Where(row => EF.Parameter(tags).Contains(row.Asset)).ToDictionaryAsync(row => row.Id, cancellation);
        var outOfService = await db.Outages.Where(row => row.EndedAt == null).Select(row => row.Asset).ToHashSetAsync(cancellation);
        var alertsOf = alerts.Values.ToLookup(row => row.Asset);
        foreach (var tag in tags)
        {
            var assetCase = new AssetCase(tag, alertsOf[tag], StandingPlans(plans[tag], ArrivedPlans[tag]), outOfService.Contains(tag), tx.Catalog, tx.Now);
            JudgeSeries(assetCase, series[tag], ArrivedSeries[tag]);
            machines.AddRange(assetCase.Conclude().Where(machine => machine.Alert is not null));
        }

        await SaveAsync(alerts);
    }

    // A stored row wins a tie, so a repeated event is no news.
    private static IEnumerable<TRow> Newest<TRow, TKey>(IEnumerable<TRow> stored, IEnumerable<TRow> arrived, Func<TRow, TKey> key, Func<TRow, long> revision) =>
        stored.Concat(arrived).OrderByDescending(revision).DistinctBy(key);

    private async Task<ILookup<string, SeriesRow>> LoadSeriesAsync(HashSet<string> whole)
    {
        string[] tags = [.. whole];
        var rows = tags.Length == 0 ? [] : await tx.Db.Series.Where(row => EF.Parameter(tags).Contains(row.Asset)).ToListAsync(tx.Cancellation);
        var others = ArrivedSeries.Where(asset => !whole.Contains(asset.Key)).SelectMany(asset => asset, (_, row) => new SeriesKey(row.Asset, row.Indicator));
        foreach (var (assets, indicators) in others.InGroups())
        {
            rows.AddRange(await tx.Db.Series.Where(row => EF.Parameter(assets).Contains(row.Asset) && EF.Parameter(indicators).Contains(row.Indicator)).ToListAsync(tx.Cancellation));
        }

        return rows.ToLookup(row => row.Asset);
    }

    private List<PlanRow> StandingPlans(IEnumerable<PlanRow> stored, IEnumerable<PlanRow> arrived)
    {
        if (!arrived.Any())
        {
            return [.. stored];
        }

        List<PlanRow> standing = [.. Newest(stored, arrived, row => (row.FailureMode, row.Topic), row => row.Revision)];
        newPlans.AddRange(standing.Except(stored));
        return standing;
    }

    private void JudgeSeries(AssetCase assetCase, IEnumerable<SeriesRow> stored, IEnumerable<SeriesRow> arrived)
    {
        foreach (var row in Newest(stored, arrived, row => row.Indicator, row => row.Revision))
        {
            var before = stored.FirstOrDefault(old => old.Indicator == row.Indicator);
            var isNews = before?.Revision != row.Revision;
            var wakeAt = assetCase.Judge(row, inBulk: isNews && row.Readings != (before?.Readings ?? 0) + 1);
            if (isNews || wakeAt != row.WakeAt)
            {
                newSeries.Add(row with { WakeAt = wakeAt });
            }
        }
    }

    private async Task SaveAsync(Dictionary<string, AlertRow> stored)
    {
        await tx.UpsertAsync(newSeries);
        await tx.UpsertAsync(newPlans);
        await tx.UpsertAsync(machines.Select(machine => machine.Row).OfType<AlertRow>().Where(row => row != stored.GetValueOrDefault(row.Id)));

        // A change of service state is the first step of each alert, so the order within each holds.
        var changes = machines.SelectMany(machine => machine.Changes).ToLookup(alert => alert.LastChange is AlertChange.OutOfService or AlertChange.InService);
        tx.Record([.. changes[true]], By);
        tx.Record([.. changes[false]]);
    }
}
