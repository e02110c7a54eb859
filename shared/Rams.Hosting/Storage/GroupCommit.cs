using System.Threading.Channels;

namespace Rams.Hosting.Storage;

/// <summary>Gathers the requests that arrive during one commit into the next, so that many senders share one disk sync.</summary>
public sealed class GroupCommit<TRequest, TResult> : IDisposable
{
    // Bounds the memory and the wait. A request counts as a thousandth of a group at least.
    private const int MaxGroupsWaiting = 25;

    private readonly Channel<Waiting> queue = Channel.CreateUnbounded<Waiting>(new() { SingleReader = true });
    private readonly Func<IReadOnlyList<TRequest>, Task<IReadOnlyList<TResult>>> commit;
    private readonly Func<TRequest, int> sizeOf;
    private readonly int groupSize;
    private long queued;

    /// <param name="commit">Commits a group, and returns one result for each request, in order.</param>
    /// <param name="groupSize">A group takes no more requests once their sizes add up to this.</param>
    public GroupCommit(Func<IReadOnlyList<TRequest>, Task<IReadOnlyList<TResult>>> commit, Func<TRequest, int> sizeOf, int groupSize)
    {
        this.commit = commit;
        this.sizeOf = sizeOf;
        this.groupSize = groupSize;

        // The loop outlives the request that first needed it, and must not inherit that request's trace.
        using (ExecutionContext.SuppressFlow())
        {
            _ = Task.Run(RunAsync);
        }
    }

    /// <summary>Completes once the request's group is committed.</summary>
    /// <exception cref="OverloadedException">Too much is waiting already.</exception>
    public Task<TResult> SubmitAsync(TRequest request)
    {
        if (Volatile.Read(ref queued) >= (long)MaxGroupsWaiting * groupSize)
        {
            throw new OverloadedException("More is waiting to be stored than the platform queues.");
        }

        Interlocked.Add(ref queued, WeightOf(request));
        var waiting = new Waiting(request, new(TaskCreationOptions.RunContinuationsAsynchronously));
        ObjectDisposedException.ThrowIf(!queue.Writer.TryWrite(waiting), this);
        return waiting.Result.Task;
    }

    public void Dispose() => queue.Writer.TryComplete();

    private int WeightOf(TRequest request) => Math.Max(sizeOf(request), groupSize / 1000);

    private async Task RunAsync()
    {
        while (await queue.Reader.WaitToReadAsync())
        {
            var group = new List<Waiting>();
            for (var size = 0L; size < groupSize && queue.Reader.TryRead(out var next); size += sizeOf(next.Request))
            {
                group.Add(next);
                Interlocked.Add(ref queued, -WeightOf(next.Request));
            }

            await CommitAsync(group);
        }
    }

    private async Task CommitAsync(List<Waiting> group)
    {
        try
        {
            var results = await commit([.. group.Select(waiting => waiting.Request)]);
            for (var i = 0; i < group.Count; i++)
            {
                group[i].Result.SetResult(results[i]);
            }
        }
        catch (Exception failure) when (group.Count == 1 || Database.IsOutage(failure))
        {
            group.ForEach(waiting => waiting.Result.TrySetException(failure));
        }
        catch (Exception)
        {
            // One sender's fault must not fail the others.
            foreach (var waiting in group)
            {
                await CommitAsync([waiting]);
            }
        }
    }

    private sealed record Waiting(TRequest Request, TaskCompletionSource<TResult> Result);
}
