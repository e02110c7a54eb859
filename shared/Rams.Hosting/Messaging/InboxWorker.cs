using System.Diagnostics;
using Rams.Contracts.Conditions;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Messaging;

/// <summary>
/// Works through one lane of the inbox in sweeps. A sweep takes what waits at its start, partition by partition,
/// so that the events of one asset are merged and replicas share the work.
/// </summary>
internal sealed class InboxWorker<TDb>(
    Lane lane, ServiceStore<TDb> store, Inbox<TDb> inbox, BatchHandler<TDb> handler, TimeProvider clock, ILogger<InboxWorker<TDb>> logger)
    : Worker($"The {store.Service} inbox", inbox.Arrived.Of(lane), pacer: null, logger)
    where TDb : ServiceDb
{
    private const int MaxRows = 10_000;

    // After a sweep that split readings, more gather for this many times as long as it took.
    private const int GatherFactor = 4;

    private static readonly TimeSpan LongestGather = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan IntakePause = TimeSpan.FromMilliseconds(500);

    // No retry is put off this long, unless the clock has gone back since.
    private static readonly TimeSpan LongestRetryDelay = TimeSpan.FromSeconds(30);

    private readonly InboxSplitter<TDb> splitter = new(store);
    private readonly SliceSize batchBytes = new(smallest: 64 << 10, largest: 1 << 20);

    protected override async Task<bool> StepAsync(CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var heads = await ReadHeadsAsync(through: long.MaxValue, cancellation);
        var hasMore = heads.Count == MaxRows;
        var isLarge = heads.Sum(head => (long)head.Bytes) > batchBytes.Smallest;
        var splits = lane == Lane.Bulk && isLarge && heads.Exists(InboxSplitter<TDb>.CanSplit);
        if (splits)
        {
            heads = await SplitAsync(heads, cancellation);
        }

        await SlicedWrites.ShareAsync(BatchesOf(heads), (batch, wait) => handler.TryHandleAsync(batch, lane, batchBytes, wait, cancellation));
        if (splits && !hasMore)
        {
            await GatherAsync(GatherFactor * Stopwatch.GetElapsedTime(started), cancellation);
        }

        return hasMore;
    }

    // Definitions come first, since what follows would otherwise be done again under them.
    private IEnumerable<MessageHead[]> BatchesOf(List<MessageHead> heads) => batchBytes.Cut(
        heads.OrderBy(head => head.Partitions == Partitions.All ? -1 : head.Partitions.Lowest),
        head => head.Bytes,
        belongTogether: (one, next) => one.Partitions.Count == 1 && one.Partitions == next.Partitions);

    private async Task<List<MessageHead>> SplitAsync(List<MessageHead> heads, CancellationToken cancellation)
    {
        var through = await NewestIdAsync(cancellation);
        bool hasSplit;
        do
        {
            hasSplit = await splitter.SplitAsync(heads, cancellation);
            heads = await ReadHeadsAsync(through, cancellation);
        }
        while (hasSplit);

        return heads;
    }

    // An update of a series costs as much as taking in dozens of readings, so under heavy load it pays to wait for more.
    private async Task GatherAsync(TimeSpan wanted, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var end = wanted < LongestGather ? wanted : LongestGather;
        var seen = -1L;
        while (Stopwatch.GetElapsedTime(started) + IntakePause < end && await NewestIdAsync(cancellation) is var newest && newest != seen)
        {
            seen = newest;
            await Task.Delay(IntakePause, cancellation);
        }
    }

    /// <param name="through">The last id to take. Parts are taken whatever their ids.</param>
    private async Task<List<MessageHead>> ReadHeadsAsync(long through, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var now = clock.GetUtcNow();
        var isDue = "parked_at IS NULL AND (retry_at IS NULL OR retry_at <= $1 OR retry_at > $2)";
        var source = new Statement($"{db.TableOf<InboxMessage>()} WHERE {lane.Condition()} AND {isDue} AND (id <= $3 OR is_part)", now, now + LongestRetryDelay, through);
        return await store.Database.ReadHeadsAsync(db, source, MaxRows, cancellation);
    }

    private async Task<long> NewestIdAsync(CancellationToken cancellation)
    {
        await using var db = store.Open();
        return await db.Inbox.MaxAsync(message => (long?)message.Id, cancellation) ?? 0;
    }
}
