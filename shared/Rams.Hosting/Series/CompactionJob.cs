using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Series;

/// <summary>Joins small chunks with their neighbours. It waits for a quiet spell, or else for some hours, so that there are many to join at once.</summary>
public sealed class CompactionJob<TDb>(ServiceStore<TDb> store) : IBackgroundJob<TDb>
    where TDb : ServiceDb
{
    private const int ChunksPerStep = 5000;

    // What is left over stays open up to this size, so rewriting it with each new chunk costs little.
    private const int LargestOpen = 256;

    private static readonly TimeSpan LongestWait = TimeSpan.FromHours(6);

    private readonly QuietWatch<TDb> quiet = new(store);
    private readonly SliceSize assetsPerSlice = new(smallest: 10, largest: 2000);
    private long finishedAt = Stopwatch.GetTimestamp();

    // The last asset of the pass in hand; null between passes.
    private string? reached;

    public bool IsUpkeep => true;

    public async Task<List<string>> FindPendingAsync(TDb db, CancellationToken cancellation)
    {
        var isTime = reached is not null || await quiet.IsQuietAsync(db, cancellation) || Stopwatch.GetElapsedTime(finishedAt) > LongestWait;
        return JobSubjects.OneIf(isTime && await LooseFrom(db, "").AnyAsync(cancellation));
    }

    public async Task<bool> StepAsync(string subject, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var page = await LooseFrom(db, reached ?? "").OrderBy(chunk => chunk.Asset).Select(chunk => chunk.Asset).Take(ChunksPerStep).ToListAsync(cancellation);
        await store.WriteInSlicesAsync(page, assetsPerSlice, CompactAsync, cancellation);

        var isLastPage = page.Count < ChunksPerStep;
        reached = isLastPage ? null : page[^1];
        finishedAt = isLastPage ? Stopwatch.GetTimestamp() : finishedAt;
        return page.Count > 0;
    }

    [SuppressMessage("Globalization", "CA1310", Justification = "Runs as SQL, in byte order; EF Core translates no other overload.")]
    private static IQueryable<Chunk> LooseFrom(TDb db, string asset) => db.Set<Chunk>().Where(chunk => chunk.Stage == ChunkStage.Loose && chunk.Asset.CompareTo(asset) >= 0);

    private static async Task CompactAsync(Transaction<TDb> tx, string[] tags)
    {
        var ofAssets = tx.Db.Set<Chunk>().Where(chunk => EF.Parameter(tags).Contains(chunk.Asset));
        var loose = await ofAssets.Where(chunk => chunk.Stage == ChunkStage.Loose)
            .OrderBy(chunk => chunk.Asset).ThenBy(chunk => chunk.Indicator).ThenBy(chunk => chunk.LastTime)
            .Take(ChunksPerStep)
            .ToListAsync(tx.Cancellation);
        var series = loose.Select(chunk => chunk.Key).ToHashSet();
        var open = await ofAssets.Where(chunk => chunk.Stage == ChunkStage.Open).ToListAsync(tx.Cancellation);
        List<Chunk> joined = [.. loose, .. open.Where(chunk => series.Contains(chunk.Key))];

        await tx.DeleteAsync(joined);
        await tx.InsertAsync(
            from one in joined.GroupBy(chunk => chunk.Key)
            from run in Chunk.Merge(one).Chunk(Chunk.MaxSamples)
            select Chunk.Of(one.Key, run, tx.Revision, run.Length < LargestOpen ? ChunkStage.Open : ChunkStage.Full));
    }
}
