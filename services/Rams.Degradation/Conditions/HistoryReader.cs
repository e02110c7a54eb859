using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.Restorations;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;
using Rams.Reliability.Degradation;

namespace Rams.Degradation.Conditions;

/// <summary>Reads the histories of one fleet's series, from their chunks and their tails.</summary>
internal sealed class HistoryReader(ServiceStore<DegradationDb> store, DegradationDb db, Fleet fleet, CancellationToken cancellation)
{
    // A value of another indicator explains the readings of this long after it.
    private const long FactorHolds = TimeSpan.MicrosecondsPerDay;

    private readonly SeriesRules rules = fleet.Rules;

    /// <summary>Rows that this transaction has changed and not yet saved.</summary>
    public IReadOnlyDictionary<SeriesKey, SeriesRow>? Unsaved { get; init; }

    /// <summary>True to include work on other indicators that is not known to consume this one, as learning needs.</summary>
    public bool ReadsAllWork { get; init; }

    /// <summary>By asset, the records that restore the indicator, consume it or close its breach.</summary>
    public async Task<ILookup<string, Restoration>> ReadRecordsAsync(IEnumerable<string> assets) => (await Restoration.LoadAsync(db, assets, cancellation))
        .Select(row => row.For(rules))
        .OfType<Restoration>()
        .Where(row => row.Role != WorkRole.Other || ReadsAllWork || fleet.Estimator?.StepOf(row.Activity) is not null)
        .OrderBy(row => row.Activity, StringComparer.Ordinal)
        .ToLookup(row => row.Asset);

    /// <summary>The whole histories of stored series, in the order of the assets.</summary>
    public Task<List<SeriesHistory>> ReadWholeAsync(List<string> assets) => ReadAfterAsync(assets, long.MinValue);

    /// <summary>What stored series have after a time, in the order of the assets.</summary>
    public async Task<List<SeriesHistory>> ReadAfterAsync(List<string> assets, long time)
    {
        // The rows are read first: a tail that becomes a chunk meanwhile is then found twice, and never missed.
        var keys = assets.ConvertAll(asset => new SeriesKey(asset, rules.Indicator.Name));
        var rows = await SeriesRow.LoadAsync(db, keys, cancellation);
        return await ReadAfterAsync(keys.ConvertAll(key => rows[key]), time);
    }

    /// <summary>The same for rows that have just been read.</summary>
    public async Task<List<SeriesHistory>> ReadAfterAsync(List<SeriesRow> rows, long time) =>
        await ReadAsync([.. rows.Select(row => (row, time, (double?)null))], await ReadRecordsAsync(rows.Select(row => row.Asset)));

    /// <summary>What follows each state, or all where there is none.</summary>
    public Task<List<SeriesHistory>> ReadAsync(List<(SeriesRow Row, SeriesState? Start)> series, ILookup<string, Restoration> records) =>
        ReadAsync(series.ConvertAll(one => (one.Row, one.Start?.LastTime ?? long.MinValue, one.Start?.LastValue)), records);

    // The latest value of each factor at each sample; NaN where it has none that still holds.
    private static List<double[]> HeldAt(IReadOnlyList<Sample> samples, List<List<Sample>> factors)
    {
        var next = new int[factors.Count];
        double Held(int factor, long time)
        {
            var values = factors[factor];
            while (next[factor] < values.Count && values[next[factor]].Time <= time)
            {
                next[factor]++;
            }

            return next[factor] > 0 && time - values[next[factor] - 1].Time <= FactorHolds ? values[next[factor] - 1].Value : double.NaN;
        }

        return [.. samples.Select(sample => Enumerable.Range(0, factors.Count).Select(factor => Held(factor, sample.Time)).ToArray())];
    }

    private async Task<List<SeriesHistory>> ReadAsync(List<(SeriesRow Row, long After, double? ValueBefore)> series, ILookup<string, Restoration> records)
    {
        var after = series.ToDictionary(one => one.Row.Asset, one => one.After);
        var readAfter = series.ToDictionary(one => one.Row.Asset, one => one.Row.Setting?.Usage?.HasCounters() is true ? long.MinValue : one.After);
        var samples = await ReadSamplesAsync(rules.Indicator.Name, readAfter, series.Select(one => one.Row));
        var histories = series.ConvertAll(one =>
        {
            var (own, setting) = (samples[one.Row.Asset], one.Row.Setting);
            var usageOffset = setting?.Usage?.Apply(own);
            own.RemoveAll(sample => sample.Time <= one.After);
            var later = records[one.Row.Asset].Where(record => record.Time > one.After);
            return SeriesHistory.Of(own, later, rules.Indicator.Under(setting), one.ValueBefore) with { UsageOffset = usageOffset };
        });
        if (rules.Indicator.ExplainedBy is not { Count: > 0 } names)
        {
            return histories;
        }

        var factors = new List<Dictionary<string, List<Sample>>>();
        foreach (var name in names)
        {
            factors.Add(await ReadFactorAsync(name, after));
        }

        return [.. histories.Zip(series, (history, one) => history with { Factors = HeldAt(history.Samples, factors.ConvertAll(factor => factor[one.Row.Asset])) })];
    }

    private async Task<Dictionary<string, List<Sample>>> ReadFactorAsync(string indicator, Dictionary<string, long> after)
    {
        var keys = after.Keys.Select(asset => new SeriesKey(asset, indicator)).ToList();
        var stored = await SeriesRow.LoadAsync(db, keys.Where(key => Unsaved?.ContainsKey(key) is not true), cancellation);
        var rows = keys.Select(key => Unsaved?.GetValueOrDefault(key) ?? stored.GetValueOrDefault(key)).OfType<SeriesRow>();
        var earlier = after.ToDictionary(asset => asset.Key, asset => Math.Max(asset.Value, long.MinValue + FactorHolds) - FactorHolds);
        var samples = await ReadSamplesAsync(indicator, earlier, rows);
        return samples.ToDictionary(asset => asset.Key, asset => asset.Value.FindAll(sample => sample.HasValue() && SeriesClock.IsFigure(sample.Value)));
    }

    private async Task<Dictionary<string, List<Sample>>> ReadSamplesAsync(string indicator, Dictionary<string, long> after, IEnumerable<SeriesRow> rows)
    {
        var samples = after.Count == 0 ? [] : await ReadingChunks.LoadAfterAsync(store, db, indicator, after, cancellation);
        foreach (var row in rows)
        {
            var time = after[row.Asset];
            samples[row.Asset].AddRange(row.TailSamples().Where(sample => sample.Time > time));
            ReadingChunks.Normalise(samples[row.Asset]);
        }

        return samples;
    }
}
