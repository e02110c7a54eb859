using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.Restorations;
using Rams.Hosting.Series;

namespace Rams.Degradation.Conditions;

/// <summary>Everything recorded of one series, in the order of its <see cref="Timeline"/>.</summary>
internal sealed record SeriesHistory(IReadOnlyList<Sample> Samples, IReadOnlyList<Work> Work)
{
    /// <summary>The time of the latest voided reading.</summary>
    public long? LastVoid { get; private init; }

    public SenderClock Sender { get; private init; }

    /// <param name="samples">Merged, with the marks of voided readings, which are taken out.</param>
    /// <param name="records">Those that restore the indicator or close its breach.</param>
    public static SeriesHistory Of(List<Sample> samples, IEnumerable<Restoration> records, Indicator indicator)
    {
        long? lastVoid = samples.FindLastIndex(sample => sample.IsVoid()) is >= 0 and var index ? samples[index].Time : null;
        var standing = lastVoid is null ? samples : samples.FindAll(sample => !sample.IsVoid());
        var readings = Timeline.Order(standing, indicator);
        var work = records.Select(record => Timeline.Place(record, readings, indicator)).OrderBy(done => (done.ReadingsBefore, done.Time, done.Closure is not null));
        return new SeriesHistory(readings, [.. work]) { LastVoid = lastVoid, Sender = default(SenderClock).After(standing) };
    }

    /// <summary>The histories of one indicator on some assets, in the order of the assets.</summary>
    public static async Task<List<SeriesHistory>> LoadAsync(DegradationDb db, SeriesRules rules, IReadOnlyList<string> assets, CancellationToken cancellation)
    {
        var keys = assets.Select(asset => new SeriesKey(asset, rules.Indicator.Name)).ToList();
        var samples = await ReadingChunks.LoadAsync(db, keys, long.MinValue, long.MaxValue, cancellation);
        var records = (await Restoration.LoadAsync(db, assets, cancellation)).Where(row => row.BearsOn(rules)).ToLookup(row => row.Asset);
        return keys.ConvertAll(key => Of(samples.GetValueOrDefault(key) ?? [], records[key.Asset], rules.Indicator));
    }
}
