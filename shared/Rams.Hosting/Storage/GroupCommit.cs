using System.Threading.Channels;

namespace Rams.Hosting.Storage;

/// <summary>Gathers the requests that arrive during one commit into the next, so that many senders share one disk sync.</summary>
public sealed class GroupCommit<TRequest, TResult> : IDisposable
{
    private readonly Channel<Waiting> _queue = Channel.CreateUnbounded<Waiting>(new() { SingleReader = true });
    private readonly Func<IReadOnlyList<TRequest>, Task<IReadOnlyList<TResult>>> _commit;
    private readonly Func<TRequest, int> _sizeOf;
    private readonly int _groupSize;

    /// <param name="commit">Commits a group, and returns one result for each request, in order.</param>
    /// <param name="groupSize">A group takes no more requests once their sizes add up to this.</param>
    public GroupCommit(Func<IReadOnlyList<TRequest>, Task<IReadOnlyList<TResult>>> commit, Func<TRequest, int> sizeOf, int groupSize)
    {
        _commit = commit;
        _sizeOf = sizeOf;
        _groupSize = groupSize;

        // The loop outlives the request that first needed it, and must not inherit that request's trace.
        using (ExecutionContext.SuppressFlow())
        {
            _ = Task.Run(RunAsync);
        }
    }

    /// <summary>Completes once the request's group is committed.</summary>
    public Task<TResult> SubmitAsync(TRequest request)
    {
        var waiting = new Waiting(request, new(TaskCreationOptions.RunContinuationsAsynchronously));
        ObjectDisposedException.ThrowIf(!_queue.Writer.TryWrite(waiting), this);
        return waiting.Result.Task;
    }

    public void Dispose() => _queue.Writer.TryComplete();

    private async Task RunAsync()
    {
        while (await _queue.Reader.WaitToReadAsync())
        {
            var group = new List<Waiting>();
            for (var size = 0L; size < _groupSize && _queue.Reader.TryRead(out var next); size += _sizeOf(next.Request))
            {
                group.Add(next);
            }

            await CommitAsync(group);
        }
    }

    private async Task CommitAsync(List<Waiting> group)
    {
        try
        {
            var results = await _commit([.. group.Select(waiting => waiting.Request)]);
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
