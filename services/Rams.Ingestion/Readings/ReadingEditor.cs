using System.Runtime.InteropServices;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;
using Rams.Ingestion.Corrections;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Positions;

namespace Rams.Ingestion.Readings;

/// <summary>Gathers the readings that one transaction moves, derives or withdraws. What it loads is as stored, without its own edits.</summary>
internal sealed class ReadingEditor(Transaction<IngestionDb> tx, RecentReadings recent)
{
    private readonly Dictionary<(SeriesKey Key, long Time), (Sample Sample, bool Overwrites)> edits = [];

    public Transaction<IngestionDb> Transaction => tx;

    /// <summary>Set to enter each change in the trail of corrections.</summary>
    public Grounds? Grounds { get; set; }

    /// <summary>The samples of each series from one time to another, both included, with the marks of voided ones.</summary>
    public async Task<Dictionary<SeriesKey, List<Sample>>> LoadAsync(IReadOnlyCollection<SeriesKey> series, long from, long to)
    {
        var found = await ReadingChunks.LoadAsync(tx.Db, series, from, to, tx.Cancellation);
        foreach (var key in series)
        {
            var samples = CollectionsMarshal.GetValueRefOrAddDefault(found, key, out _) ??= [];
            samples.AddRange(recent.SamplesOf(key).Where(sample => sample.Time >= from && sample.Time <= to));
            ReadingChunks.Normalise(samples);
        }

        return found;
    }

    /// <summary>The first wanted samples of a series from a time on.</summary>
    public async Task<List<Sample>> LoadFirstAsync(SeriesKey series, long from, int count, Func<Sample, bool> wanted)
    {
        var samples = await ReadingChunks.LoadFirstAsync(tx.Db, series, from, long.MaxValue, count, wanted, tx.Cancellation);
        samples.AddRange(recent.SamplesOf(series).Where(sample => sample.Time >= from && wanted(sample)));
        ReadingChunks.Normalise(samples);
        return [.. samples.Take(count)];
    }

    /// <summary>Those of the series that have ever had a reading.</summary>
    public async Task<List<SeriesKey>> StoredAmongAsync(IReadOnlyCollection<SeriesKey> series)
    {
        var chunked = await ReadingChunks.LastTimesAsync(tx, series);
        return [.. series.Where(key => chunked.ContainsKey(key) || recent.SamplesOf(key).Any())];
    }

    /// <summary>Every series of an asset, whether its class still has the indicator or not.</summary>
    public async Task<List<SeriesKey>> SeriesOfAsync(string asset) =>
        [.. (await ReadingChunks.IndicatorsOfAsync(tx.Db, asset, tx.Cancellation)).Select(name => new SeriesKey(asset, name)).Union(recent.SeriesOf(asset))];

    /// <summary>One of the series that has a reading which stands; null where none has.</summary>
    public async Task<SeriesKey?> FindMeasuredAsync(IReadOnlyCollection<SeriesKey> series)
    {
        foreach (var key in await StoredAmongAsync(series))
        {
            if ((await LoadFirstAsync(key, long.MinValue, 1, sample => !sample.IsVoid())).Count > 0)
            {
                return key;
            }
        }

        return null;
    }

    /// <summary>What would become of rows, conflicts with stored readings included. The transaction is to be rolled back.</summary>
    public async Task<Tally> TryAsync(IReadOnlyList<ReadingRow> rows, bool correcting)
    {
        var positions = new PositionIntake(tx);
        var deduplicator = new ReadingDeduplicator(tx, recent, positions, rows.Count) { IsTrial = true };
        var tally = deduplicator.Add(rows);
        var accepted = await deduplicator.DeduplicateAsync(correcting);
        await positions.SaveAsync(accepted.Select(reading => (reading.Head.Key, reading.Sample.Time)), correcting);
        return tally;
    }

    /// <summary>Stores a sample, unless another stands at its time and is not vacated by this transaction.</summary>
    public void Add(SeriesKey key, Sample sample) =>
        edits[(key, sample.Time)] = (sample, edits.TryGetValue((key, sample.Time), out var earlier) && earlier.Overwrites);

    /// <summary>Stores a sample in the place of any at its time.</summary>
    public void Put(SeriesKey key, Sample sample) => edits[(key, sample.Time)] = (sample, true);

    /// <summary>Takes a stored sample away, and leaves its time free.</summary>
    public void Vacate(SeriesKey key, Sample sample) =>
        edits[(key, sample.Time)] = (edits.TryGetValue((key, sample.Time), out var arriving) ? arriving.Sample : sample.Vacated(), true);

    /// <summary>What the edits come to, beside what is stored.</summary>
    public async Task<(List<(SeriesHead Head, Sample Sample)> Added, List<Replacement> Replaced)> ResolveAsync()
    {
        var (added, replaced) = (new List<(SeriesHead, Sample)>(), new List<Replacement>());
        var bySeries = edits.ToLookup(edit => edit.Key.Key, edit => edit.Value);
        foreach (var alike in bySeries.GroupBy(series => (From: series.Min(edit => edit.Sample.Time), To: series.Max(edit => edit.Sample.Time))))
        {
            var stored = await LoadAsync([.. alike.Select(series => series.Key)], alike.Key.From, alike.Key.To);
            foreach (var (key, (sample, overwrites)) in alike.SelectMany(series => series, (series, edit) => (series.Key, edit)))
            {
                var old = ReadingDeduplicator.Find(stored[key], sample.Time);
                if (old is null && !sample.IsVoid())
                {
                    added.Add((recent[key], sample));
                }
                else if (old is null && !sample.IsVacant())
                {
                    replaced.Add(new Replacement(key, sample.Vacated(), sample) { IsNew = true });
                }
                else if (old is { } standing && (overwrites || standing.IsVacant()) && !(standing with { Received = sample.Received }).Equals(sample))
                {
                    replaced.Add(Replacement.Over(key, standing, sample));
                }
            }
        }

        return (added, replaced);
    }
}
