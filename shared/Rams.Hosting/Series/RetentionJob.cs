using System.Diagnostics.CodeAnalysis;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Series;

/// <summary>Sweeps the chunks at the start and once a day, and thins those past their age. It publishes nothing.</summary>
public abstract class RetentionJob<TDb>(ServiceStore<TDb> store, TimeProvider clock, RetentionPolicy policy) : IBackgroundJob<TDb>
    where TDb : ServiceDb
{
    private const int ChunksPerStep = 500;

    private static readonly TimeSpan Period = TimeSpan.FromDays(1);
    private static readonly ChunkStage[] Stages = [ChunkStage.Loose, ChunkStage.Open, ChunkStage.Full];

    private readonly SliceSize assetsPerSlice = new(smallest: 1, largest: ChunksPerStep);
    private long sweptAtTicks;

    // How far the sweep in hand has come.
    private int stage;
    private string reached = "";

    public Task<List<string>> FindPendingAsync(TDb db, CancellationToken cancellation)
    {
        var sinceSweep = Math.Abs(clock.GetUtcNow().UtcTicks - Volatile.Read(ref sweptAtTicks));
        return Task.FromResult(JobSubjects.OneIf(policy.Age is not null && sinceSweep >= Period.Ticks));
    }

    [SuppressMessage("Globalization", "CA1310", Justification = "Runs as SQL, in byte order; EF Core translates no other overload.")]
    public async Task<bool> StepAsync(string subject, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var before = UnixMicroseconds.From(now - policy.Age.GetValueOrDefault());
        await using var db = store.Open();
        var assets = await Old(db, Stages[stage], before)
            .Where(chunk => chunk.Asset.CompareTo(reached) > 0)
            .OrderBy(chunk => chunk.Asset)
            .Select(chunk => chunk.Asset)
            .Take(ChunksPerStep)
            .ToListAsync(cancellation);

        var hasMore = false;
        await store.WriteInSlicesAsync(assets, assetsPerSlice, async (tx, tags) => hasMore |= await ThinAsync(tx, tags, before), cancellation);
        if (hasMore)
        {
            return true;
        }

        (stage, reached) = assets.Count > 0 ? (stage, assets[^1]) : ((stage + 1) % Stages.Length, "");
        if ((stage, reached) == (0, ""))
        {
            Volatile.Write(ref sweptAtTicks, now.UtcTicks);
        }

        return true;
    }

    /// <summary>The times of the samples whose values are dropped.</summary>
    /// <param name="samples">Of one series, in order of time.</param>
    protected abstract IEnumerable<long> Expiring(IReadOnlyList<Sample> samples, Indicator indicator);

    private static IQueryable<Chunk> Old(TDb db, ChunkStage stage, long before) => db.Set<Chunk>().Where(chunk => chunk.Stage == stage && chunk.LastTime < before);

    /// <returns>True where the assets have more chunks than it took.</returns>
    private async Task<bool> ThinAsync(Transaction<TDb> tx, string[] tags, long before)
    {
        await tx.LoadAssetsAsync(tags);
        var chunks = await Old(tx.Db, Stages[stage], before)
            .Where(chunk => EF.Parameter(tags).Contains(chunk.Asset))
            .OrderBy(chunk => chunk.Asset).ThenBy(chunk => chunk.Indicator).ThenBy(chunk => chunk.LastTime)
            .Take(ChunksPerStep)
            .ToListAsync(tx.Cancellation);

        var (replaced, thinned) = (new List<Chunk>(), new List<Chunk>());
        foreach (var series in chunks.GroupBy(chunk => chunk.Key))
        {
            var samples = Chunk.Merge(series);
            var indicator = tx.Catalog.IndicatorOf(series.Key);
            var expiring = indicator is null || indicator.Model?.Kind == ModelKind.Markov ? [] : Expiring(samples, indicator).ToHashSet();

            // A slow series keeps its small chunk open, or each of its readings would end in a row of its own.
            var staysOpen = expiring.Count == 0 && Stages[stage] != ChunkStage.Full && samples.Length < ReadingChunks.FullSize && chunks.Count < ChunksPerStep;
            if (!staysOpen)
            {
                var kept = samples.Select(sample => expiring.Contains(sample.Time) ? sample.Expired() : sample);
                replaced.AddRange(series);
                thinned.AddRange(kept.Chunk(Chunk.MaxSamples).Select(run => Chunk.Of(series.Key, run, tx.Revision, ChunkStage.Thinned)));
            }
        }

        await tx.DeleteAsync(replaced);
        await tx.InsertAsync(thinned);
        return chunks.Count == ChunksPerStep;
    }
}
