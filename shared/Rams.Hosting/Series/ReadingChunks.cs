using System.Text.Json;
using Rams.Contracts.Records;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Series;

/// <summary>
/// Readings packed many to a row, by series. New readings only add rows, so a write reads nothing first;
/// late and repeated readings make rows overlap, and reading merges them.
/// </summary>
public static class ReadingChunks
{
    /// <summary>From this many readings on, a row's own cost is small beside theirs, and compaction leaves it alone.</summary>
    public const int FullSize = 64;

    public static void Configure(ModelBuilder model) => Chunk.Configure(model);

    /// <param name="series">Each series at most once in a transaction, its samples in order of time.</param>
    public static Task AppendAsync<TDb>(Transaction<TDb> tx, IEnumerable<SeriesSamples> series)
        where TDb : ServiceDb => tx.InsertAsync(
            from one in series
            from run in one.Samples.Count is > 0 and <= Chunk.MaxSamples ? [one.Samples] : one.Samples.Chunk(Chunk.MaxSamples).AsEnumerable<IReadOnlyList<Sample>>()
            select Chunk.Of(one.Key, run, tx.Revision, run.Count < FullSize ? ChunkStage.Loose : ChunkStage.Full));

    /// <summary>Puts samples in the place of the stored ones with their times, in a store that holds each time of a series once.</summary>
    /// <param name="series">At least one sample, in order of time.</param>
    public static async Task ReplaceAsync<TDb>(Transaction<TDb> tx, SeriesSamples series)
        where TDb : ServiceDb
    {
        var byTime = series.Samples.ToDictionary(sample => sample.Time);
        var changed = new List<Chunk>();
        await foreach (var chunk in Touching(tx.Db, series.Key, series.Samples[0].Time, series.Samples[^1].Time).AsAsyncEnumerable().WithCancellation(tx.Cancellation))
        {
            var samples = ChunkCodec.Unpack(chunk.Samples);
            if (Array.Exists(samples, sample => byTime.ContainsKey(sample.Time)))
            {
                changed.Add(Chunk.Of(series.Key, Array.ConvertAll(samples, sample => byTime.GetValueOrDefault(sample.Time, sample)), chunk.Revision, chunk.Stage));
            }
        }

        await tx.UpsertAsync(changed);
    }

    /// <summary>The samples of each series from one time to another, both included, merged as by <see cref="Normalise"/>.</summary>
    /// <returns>No entry for a series that has none.</returns>
    public static Task<Dictionary<SeriesKey, List<Sample>>> LoadAsync(ServiceDb db, IEnumerable<SeriesKey> series, long from, long to, CancellationToken cancellation) =>
        LoadAsync(db, series, from, to, _ => true, cancellation);

    /// <summary>Loads only the wanted samples. They are chosen before they are merged.</summary>
    public static async Task<Dictionary<SeriesKey, List<Sample>>> LoadAsync(
        ServiceDb db, IEnumerable<SeriesKey> series, long from, long to, Func<Sample, bool> wanted, CancellationToken cancellation)
    {
        var found = new Dictionary<SeriesKey, List<Sample>>();
        foreach (var chunks in ChunksOf(db, series))
        {
            var query = chunks.Where(chunk => chunk.LastTime >= from && chunk.FirstTime <= to);
            await foreach (var chunk in query.AsAsyncEnumerable().WithCancellation(cancellation))
            {
                var key = new SeriesKey(chunk.Asset, chunk.Indicator);
                var (stored, samples) = (ChunkCodec.Unpack(chunk.Samples), found.GetValueOrDefault(key));
                foreach (var sample in stored)
                {
                    if (sample.Time >= from && sample.Time <= to && wanted(sample))
                    {
                        (samples ??= found[key] = new(stored.Length)).Add(sample);
                    }
                }
            }
        }

        foreach (var samples in found.Values)
        {
            Normalise(samples);
        }

        return found;
    }

    /// <summary>The samples of one indicator that follow a time, which differs by asset. They are neither ordered nor merged.</summary>
    /// <returns>An entry for each asset.</returns>
    public static async Task<Dictionary<string, List<Sample>>> LoadAfterAsync<TDb>(
        ServiceStore<TDb> store, TDb db, string indicator, Dictionary<string, long> after, CancellationToken cancellation)
        where TDb : ServiceDb
    {
        var sql = $"""
            SELECT chunk.asset, chunk.samples FROM {store.Database.TableOfPairs("$1")} AS wanted CROSS JOIN {db.TableOf<Chunk>()} AS chunk
            WHERE chunk.asset = wanted.key AND chunk.indicator = $2 AND chunk.last_time > CAST(wanted.value AS bigint)
            """;
        var chunks = await store.Database.QueryAsync(
            db, new Statement(sql, JsonSerializer.Serialize(after), indicator), row => (Asset: row.GetString(0), Packed: row.GetFieldValue<byte[]>(1)), cancellation);
        var found = after.ToDictionary(each => each.Key, _ => new List<Sample>());
        foreach (var (asset, packed) in chunks)
        {
            var (samples, time) = (ChunkCodec.Unpack(packed), after[asset]);
            found[asset].AddRange(samples.AsSpan(Array.FindIndex(samples, sample => sample.Time > time)));
        }

        return found;
    }

    /// <summary>The first <paramref name="count"/> samples of a series between two times, or more, without loading the rest.</summary>
    public static Task<List<Sample>> LoadFirstAsync(ServiceDb db, SeriesKey series, long from, long to, int count, CancellationToken cancellation) =>
        LoadFirstAsync(db, series, from, to, count, _ => true, cancellation);

    /// <summary>Loads and counts only the wanted samples.</summary>
    public static async Task<List<Sample>> LoadFirstAsync(ServiceDb db, SeriesKey series, long from, long to, int count, Func<Sample, bool> wanted, CancellationToken cancellation)
    {
        var ends = ChunksOf(db, [series]).Single().Where(chunk => chunk.LastTime >= from).Select(chunk => (long?)chunk.LastTime).OrderBy(time => time);
        for (var chunks = 2; ; chunks *= 4)
        {
            var end = Math.Min(to, await ends.Skip(chunks).FirstOrDefaultAsync(cancellation) ?? to);
            var samples = (await LoadAsync(db, [series], from, end, wanted, cancellation)).GetValueOrDefault(series) ?? [];
            if (samples.Count >= count || end == to)
            {
                return samples;
            }
        }
    }

    /// <summary>The times that the chunks which touch a range reach from and to; null where there are none.</summary>
    public static async Task<(long First, long Last)?> SpanAsync(ServiceDb db, SeriesKey series, long from, long to, CancellationToken cancellation)
    {
        var chunks = Touching(db, series, from, to);
        return await chunks.MinAsync(chunk => (long?)chunk.FirstTime, cancellation) is { } first
            ? (first, await chunks.MaxAsync(chunk => chunk.LastTime, cancellation))
            : null;
    }

    /// <summary>Visits the samples of a series between two times, holding one chunk at a time. They are neither ordered nor merged.</summary>
    public static async Task ScanAsync(ServiceDb db, SeriesKey series, long from, long to, Action<Sample> visit, CancellationToken cancellation)
    {
        await foreach (var packed in Touching(db, series, from, to).Select(chunk => chunk.Samples).AsAsyncEnumerable().WithCancellation(cancellation))
        {
            foreach (var sample in ChunkCodec.Unpack(packed))
            {
                if (sample.Time >= from && sample.Time <= to)
                {
                    visit(sample);
                }
            }
        }
    }

    /// <summary>The time of the last sample of each series that has any. It takes one step in the index for each, however long its history.</summary>
    public static async Task<Dictionary<SeriesKey, long>> LastTimesAsync<TDb>(Transaction<TDb> tx, IEnumerable<SeriesKey> series)
        where TDb : ServiceDb
    {
        var found = new Dictionary<SeriesKey, long>();
        var last = $"SELECT max(last_time) FROM {tx.Db.TableOf<Chunk>()} WHERE asset = tags.value AND indicator = $2";
        foreach (var group in series.GroupBy(key => key.Indicator, key => key.Asset))
        {
            var query = new Statement($"SELECT tags.value, ({last}) FROM {tx.Database.TableOfList("$1")} AS tags", tx.Database.ListOf(group), group.Key);
            foreach (var (asset, time) in await tx.Database.QueryAsync(tx.Db, query, row => (row.GetString(0), row.IsDBNull(1) ? (long?)null : row.GetInt64(1)), tx.Cancellation))
            {
                if (time is not null)
                {
                    found[new SeriesKey(asset, group.Key)] = time.Value;
                }
            }
        }

        return found;
    }

    public static Task<List<string>> IndicatorsOfAsync(ServiceDb db, string asset, CancellationToken cancellation) =>
        db.Set<Chunk>().Where(chunk => chunk.Asset == asset).Select(chunk => chunk.Indicator).Distinct().ToListAsync(cancellation);

    /// <summary>Sorts samples by time, and of those with the same time keeps the one received last.</summary>
    public static void Normalise(List<Sample> samples)
    {
        var ordered = true;
        for (var i = 1; i < samples.Count && ordered; i++)
        {
            ordered = samples[i - 1].Time < samples[i].Time;
        }

        if (ordered)
        {
            return;
        }

        samples.Sort((a, b) => a.Time != b.Time ? a.Time.CompareTo(b.Time) : a.Received.CompareTo(b.Received));
        var kept = 0;
        for (var i = 0; i < samples.Count; i++)
        {
            if (i == samples.Count - 1 || samples[i].Time != samples[i + 1].Time)
            {
                samples[kept++] = samples[i];
            }
        }

        samples.RemoveRange(kept, samples.Count - kept);
    }

    private static IQueryable<Chunk> Touching(ServiceDb db, SeriesKey series, long from, long to) =>
        ChunksOf(db, [series]).Single().Where(chunk => chunk.LastTime >= from && chunk.FirstTime <= to);

    // One query per indicator name: a batch has thousands of assets but few names.
    private static IEnumerable<IQueryable<Chunk>> ChunksOf(ServiceDb db, IEnumerable<SeriesKey> series) =>
        series.GroupBy(key => key.Indicator, key => key.Asset).Select(group =>
        {
            var (indicator, assets) = (group.Key, group.ToList());
            return db.Set<Chunk>().Where(chunk => assets.Contains(chunk.Asset) && chunk.Indicator == indicator);
        });
}
