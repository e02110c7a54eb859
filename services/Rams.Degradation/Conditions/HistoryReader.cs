using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.Restorations;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Conditions;

/// <summary>Reads the histories of one fleet's series, from their chunks and their tails.</summary>
internal sealed class HistoryReader(ServiceStore<DegradationDb> store, DegradationDb db, SeriesRules rules, CancellationToken cancellation)
{
    /// <summary>By asset, the records that restore the indicator or close its breach.</summary>
    public async Task<ILookup<string, Restoration>> ReadRecordsAsync(IEnumerable<string> assets) =>
        (await Restoration.LoadAsync(db, assets, cancellation)).Where(row => row.BearsOn(rules)).ToLookup(row => row.Asset);

    /// <summary>The whole histories of stored series, in the order of the assets.</summary>
    public async Task<List<SeriesHistory>> ReadWholeAsync(List<string> assets)
    {
        // The rows are read first: a tail that becomes a chunk meanwhile is then found twice, and never missed.
        var keys = assets.ConvertAll(asset => new SeriesKey(asset, rules.Indicator.Name));
        var rows = await SeriesRow.LoadAsync(db, keys, cancellation);
        return await ReadAsync([.. keys.Select(key => (rows[key], (SeriesState?)null))], await ReadRecordsAsync(assets));
    }

    /// <summary>What follows each state, or all where there is none.</summary>
    public async Task<List<SeriesHistory>> ReadAsync(List<(SeriesRow Row, SeriesState? Start)> series, ILookup<string, Restoration> records)
    {
        var after = series.ToDictionary(one => one.Row.Asset, one => one.Start?.LastTime ?? long.MinValue);
        var chunked = series.Count == 0 ? [] : await ReadingChunks.LoadAfterAsync(store, db, rules.Indicator.Name, after, cancellation);
        return series.ConvertAll(one =>
        {
            var (samples, time) = (chunked[one.Row.Asset], after[one.Row.Asset]);
            samples.AddRange(one.Row.TailSamples().Where(sample => sample.Time > time));
            ReadingChunks.Normalise(samples);
            return SeriesHistory.Of(samples, records[one.Row.Asset].Where(record => record.Time > time), rules.Indicator, one.Start?.LastValue);
        });
    }
}
