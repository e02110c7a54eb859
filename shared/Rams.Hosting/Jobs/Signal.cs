namespace Rams.Hosting.Jobs;

/// <summary>Wakes every waiter. Take <see cref="Next"/> before looking for work, so that a raise in between is not missed.</summary>
public sealed class Signal
{
    private TaskCompletionSource next = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task Next => Volatile.Read(ref next).Task;

    /// <summary>Waits for a task taken from <see cref="Next"/>, but no longer than <paramref name="poll"/>.</summary>
    public static async Task WaitAsync(Task next, TimeSpan poll, CancellationToken cancellation)
    {
        await next.WaitAsync(poll, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
    }

    public void Raise() => Interlocked.Exchange(ref next, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
}
