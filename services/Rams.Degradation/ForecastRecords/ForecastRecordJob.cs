using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.Conditions;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Degradation.ForecastRecords;

/// <summary>Scores each kept forecast whose reading has come, and keeps the next. It waits for its class to settle, so that it keeps what users were shown.</summary>
internal sealed partial class ForecastRecordJob(ServiceStore<DegradationDb> store, FleetsInForce inForce, TimeProvider clock, ILogger<ForecastRecordJob> logger)
    : IBackgroundJob<DegradationDb>
{
    private const int MonthsKept = 120;

    // The asset's own line is drawn through no more of its history than this.
    private const long LineReach = 2 * 365 * TimeSpan.MicrosecondsPerDay;

    // Under a steady stream a class never settles.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    private readonly ConcurrentDictionary<string, DateTimeOffset> waitingSince = new();
    private readonly SliceSize seriesPerSlice = new(smallest: 10, largest: 300);

    public Task<List<string>> FindPendingAsync(DegradationDb db, CancellationToken cancellation) => Due(db).Select(row => row.Class!).Distinct().ToListAsync(cancellation);

    public async Task<bool> StepAsync(string subject, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var now = clock.GetUtcNow();
        var hasWaitedTooLong = now - waitingSince.GetOrAdd(subject, now) > LongestWait;
        if (!hasWaitedTooLong && !await IsSettledAsync(db, subject, cancellation))
        {
            return false;
        }

        waitingSince.TryRemove(subject, out _);
        var due = await Due(db).Where(row => row.Class == subject).Select(row => new SeriesKey(row.Asset, row.Indicator)).ToListAsync(cancellation);
        foreach (var series in due.GroupBy(key => key.Indicator, key => key.Asset))
        {
            async Task<string?> WarningAsync() => (await db.ForecastRecordsAsync(subject, series.Key, cancellation)).SingleOrDefault()?.Warning;
            var warned = await WarningAsync();
            await store.WriteInSlicesAsync(series, seriesPerSlice, (tx, tags) => RenewAsync(tx, subject, series.Key, tags), cancellation);
            if (await WarningAsync() is { } warning && warned is null)
            {
                LogWarning(logger, series.Key, subject, warning);
            }
        }

        return due.Count > 0;
    }

    [LoggerMessage(LogLevel.Warning, "The forecasts of {Indicator} in the class {Class} have stopped holding. {Warning}")]
    private static partial void LogWarning(ILogger logger, string indicator, string @class, string warning);

    private static IQueryable<SeriesRow> Due(DegradationDb db) =>
        db.Series.Where(row => row.ForecastDue != null && row.ForecastDue == SeriesRow.ForecastIsDue && row.Class != null);

    private static async Task<bool> IsSettledAsync(DegradationDb db, string className, CancellationToken cancellation)
    {
        var fleets = db.Fleets.Where(fleet => fleet.Class == className);
        var isLearning = await fleets.AnyAsync(fleet => fleet.Changes >= fleet.ChangesNeeded, cancellation)
            && !await db.IsFailingAsync<CalibrationJob>(className, cancellation);
        var isFolding = await fleets.AnyAsync(fleet => fleet.Refolding, cancellation)
            && !await db.IsFailingAsync<RefoldJob>(className, cancellation);
        return !isLearning && !isFolding && !await db.HasBacklogAsync(cancellation);
    }

    private async Task RenewAsync(Transaction<DegradationDb> tx, string className, string indicator, string[] tags)
    {
        var fleet = (await inForce.GetAsync(tx)).GetValueOrDefault((className, indicator));
        var loaded = await SeriesRow.LoadAsync(tx.Db, tags.Select(tag => new SeriesKey(tag, indicator)), tx.Cancellation);
        var rows = loaded.Values.Where(row => row.Class == className && row.ForecastDue == SeriesRow.ForecastIsDue).ToList();
        var stored = await tx.Db.Set<KeptForecasts>()
            .Where(row => EF.Parameter(tags).Contains(row.Asset) && row.Indicator == indicator && row.Class == className)
            .ToDictionaryAsync(row => row.Asset, tx.Cancellation);
        var kept = new List<KeptForecasts>();
        foreach (var row in rows)
        {
            var before = stored.GetValueOrDefault(row.Asset) ?? new KeptForecasts(row.Asset, indicator, className, Pending: null, []);
            kept.Add(fleet is null ? before with { Pending = null } : await RenewAsync(tx, fleet, row, before));

            // Without a forecast, the next reading is the time to try again.
            row.ForecastDue = fleet is null ? null : (kept[^1].Pending?.AsOf + KeptForecast.Lead) ?? (row.State?.LastTime + 1);
        }

        await tx.UpsertAsync(kept);
        await tx.UpsertAsync(rows, [nameof(SeriesRow.ForecastDue)]);
        var oldest = MonthRow.MonthOf(tx.Now.AddMonths(-MonthsKept));
        tx.ExecuteAtCommit(new Statement($"DELETE FROM {tx.Db.TableOf<MonthRow>()} WHERE class = $1 AND indicator = $2 AND month <= $3", className, indicator, oldest));
    }

    private async Task<KeptForecasts> RenewAsync(Transaction<DegradationDb> tx, Fleet fleet, SeriesRow row, KeptForecasts kept)
    {
        var reader = new HistoryReader(store, tx.Db, fleet, tx.Cancellation);
        async Task<SeriesHistory> AfterAsync(long time) => (await reader.ReadAfterAsync([kept.Asset], time))[0];

        var outcome = kept.Pending?.Score(new SeriesKey(kept.Asset, kept.Indicator), await AfterAsync(kept.Pending.AsOf), fleet.Rules.Indicator);
        if (outcome is var (forecast, sums))
        {
            tx.ExecuteAtCommit(sums.Adding(tx.Db));
            kept = kept with { Scored = [forecast, .. kept.Scored.Take(KeptForecasts.ScoredKept - 1)] };
        }

        if (row.State is not { } state || row.Stamp != fleet.Stamp)
        {
            return kept with { Pending = null };
        }

        var cycleStart = Math.Max(state.RestoredAt ?? long.MinValue, state.Closed.SuspectedRestorationAt ?? long.MinValue);
        var recent = await AfterAsync(Math.Max(cycleStart, state.LastTime - LineReach) - 1);
        return kept with { Pending = KeptForecast.Of(state, fleet, [.. recent.Samples], tx.Now) };
    }
}
