using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Hosting.Storage;
using Rams.Notification.Alerts;
using Rams.Notification.History;
using Rams.Notification.Plans;
using Rams.Notification.Series;

namespace Rams.Notification.Judging;

/// <summary>Brings assets' alerts into line with what is stored, what has just arrived and the time. It takes four queries a slice.</summary>
internal sealed class Judgement(Transaction<NotificationDb> tx)
{
    public const int AssetsPerSlice = 10_000;

    public ILookup<string, SeriesRow> ArrivedSeries { get; init; } = Array.Empty<SeriesRow>().ToLookup(row => row.Asset);

    public ILookup<string, PlanRow> ArrivedPlans { get; init; } = Array.Empty<PlanRow>().ToLookup(row => row.Asset);

    /// <summary>Who changed the assets' service state.</summary>
    public string? By { get; init; }

    public async Task RunAsync(IEnumerable<string> assets)
    {
        foreach (var slice in assets.Distinct().Chunk(AssetsPerSlice))
        {
            await RunSliceAsync(slice);
        }
    }

    // A stored row wins a tie, so a repeated event is no news.
    private static IEnumerable<TRow> Newest<TRow, TKey>(IEnumerable<TRow> stored, IEnumerable<TRow> arrived, Func<TRow, TKey> key, Func<TRow, long> revision) =>
        stored.Concat(arrived).OrderByDescending(revision).DistinctBy(key);

    private async Task RunSliceAsync(string[] tags)
    {
        var (db, cancellation) = (tx.Db, tx.Cancellation);
        var series = (await db.Series.Where(row => EF.Parameter(tags).Contains(row.Asset)).ToListAsync(cancellation)).ToLookup(row => row.Asset);
        var plans = (await db.Plans.Where(row => EF.Parameter(tags).Contains(row.Asset)).ToListAsync(cancellation)).ToLookup(row => row.Asset);
        var alerts = await db.Alerts.Where(row => EF.Parameter(tags).Contains(row.Asset)).ToDictionaryAsync(row => row.Id, cancellation);
        var outOfService = await db.Outages.Where(row => row.EndedAt == null && EF.Parameter(tags).Contains(row.Asset)).Select(row => row.Asset).ToHashSetAsync(cancellation);
        var alertsOf = alerts.Values.ToLookup(row => row.Asset);

        var (newSeries, newPlans, courses) = (new List<SeriesRow>(), new List<PlanRow>(), new List<Course>());
        foreach (var tag in tags)
        {
            List<PlanRow> standing = [.. Newest(plans[tag], ArrivedPlans[tag], row => (row.FailureMode, row.Topic), row => row.Revision)];
            newPlans.AddRange(standing.Where(row => !plans[tag].Contains(row)));
            var assetCase = new AssetCase(tag, alertsOf[tag], standing, outOfService.Contains(tag), tx.Catalog, tx.Now);
            foreach (var row in Newest(series[tag], ArrivedSeries[tag], row => row.Indicator, row => row.Revision))
            {
                var stored = series[tag].FirstOrDefault(old => old.Indicator == row.Indicator);
                var isNews = stored?.Revision != row.Revision;
                var wakeAt = assetCase.Judge(row, inBulk: isNews && row.Readings != (stored?.Readings ?? 0) + 1);
                if (isNews || wakeAt != row.WakeAt)
                {
                    newSeries.Add(row with { WakeAt = wakeAt });
                }
            }

            courses.AddRange(assetCase.Conclude().Where(course => course.Alert is not null));
        }

        await tx.UpsertAsync(newSeries);
        await tx.UpsertAsync(newPlans);
        await tx.UpsertAsync(courses.Select(course => course.Row).OfType<AlertRow>().Where(row => row != alerts.GetValueOrDefault(row.Id)));

        // A change of service state is the first step of its course, so the order within each alert holds.
        var changes = courses.SelectMany(course => course.Changes).ToLookup(alert => alert.LastChange is AlertChange.OutOfService or AlertChange.InService);
        await tx.RecordAsync([.. changes[true]], By);
        await tx.RecordAsync([.. changes[false]]);
    }
}
