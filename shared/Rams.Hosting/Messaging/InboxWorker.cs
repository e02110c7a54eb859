using System.Diagnostics;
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
    private const int MissesBeforeWaiting = 3;

    // A flood brings this much in each window, which is more than one reading an update could keep up with.
    private const int FloodBytes = 128 << 10;

    // This much is still enough to take the processor from intake, and is worth gathering where it keeps naming the same series.
    private const int RepeatingFloodBytes = 16 << 10;

    private static readonly TimeSpan FloodWindow = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan LongestGather = TimeSpan.FromSeconds(20);

    // No retry is put off this long, unless the clock has gone back since.
    private static readonly TimeSpan LongestRetryDelay = TimeSpan.FromSeconds(30);

    private readonly InboxSplitter<TDb> splitter = new(store);
    private readonly SliceSize batchBytes = new(smallest: 64 << 10, largest: 1 << 20);

    protected override async Task<bool> StepAsync(CancellationToken cancellation)
    {
        var heads = await ReadHeadsAsync(through: long.MaxValue, cancellation);
        var hasMore = heads.Count == MaxRows;
        if (lane == Lane.Bulk && heads.Where(InboxSplitter<TDb>.CanSplit).Sum(head => (long)head.Bytes) > batchBytes.Smallest)
        {
            var through = await GatherAsync(heads[^1].Id, cancellation);
            heads = await SplitAsync(through, cancellation);
            hasMore = true;
        }

        await HandleAllAsync(heads, cancellation);
        return hasMore;
    }

    // Definitions come first, since what follows would otherwise be done again under them.
    private static List<MessageHead> InOrder(IEnumerable<MessageHead> heads, int firstPartition) =>
        [.. heads.OrderBy(head => head.Partitions == Partitions.All ? -1 : (head.Partitions.Lowest + Partitions.Total - firstPartition) % Partitions.Total)];

    private async Task HandleAllAsync(List<MessageHead> heads, CancellationToken cancellation)
    {
        heads = InOrder(heads, firstPartition: 0);
        var misses = 0;
        while (heads.Count > 0)
        {
            var batch = batchBytes.Cut(heads, head => head.Bytes, belongTogether: (one, next) => one.Partitions.Count == 1 && one.Partitions == next.Partitions).First();
            var wait = misses >= MissesBeforeWaiting;
            if (await handler.TryHandleAsync(batch, lane, batchBytes, wait, cancellation) || wait)
            {
                heads.RemoveRange(0, batch.Length);
                misses = 0;
                continue;
            }

            // Another writer is here, or has been. Go on elsewhere with what is left.
            misses++;
            var left = await ReadHeadsAsync(through: heads.Max(head => head.Id), cancellation);
            heads = InOrder(heads.IntersectBy(left.Select(head => head.Id), head => head.Id), Random.Shared.Next(Partitions.Total));
        }
    }

    private async Task<List<MessageHead>> SplitAsync(long through, CancellationToken cancellation)
    {
        List<MessageHead> heads;
        do
        {
            heads = await ReadHeadsAsync(through, cancellation);
        }
        while (await splitter.SplitAsync(heads, cancellation));

        return heads;
    }

    /// <summary>Waits while a flood lasts. An update of a series costs as much as taking in dozens of readings, so it pays to have more of them.</summary>
    /// <returns>The id of the last event that came.</returns>
    private async Task<long> GatherAsync(long seen, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        bool isFlood;
        do
        {
            await Task.WhenAll(Task.Delay(FloodWindow, cancellation), SplitAsync(seen, cancellation));
            await using var db = store.Open();
            var arrived = await store.Database.ReadHeadsAsync(db, new Statement($"{db.TableOf<InboxMessage>()} WHERE {lane.Condition()} AND id > $1 AND NOT is_part", seen), MaxRows, cancellation);
            seen = arrived.Count > 0 ? arrived[^1].Id : seen;
            isFlood = arrived.Sum(head => (long)head.Bytes) >= (splitter.Recent.AreRepeating ? RepeatingFloodBytes : FloodBytes);
        }
        while (isFlood && Stopwatch.GetElapsedTime(started) < LongestGather);

        return seen;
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
}
