namespace Rams.Hosting.Jobs;

/// <summary>Takes steps while there is work, sleeps until woken when there is none, and backs off after a failure.</summary>
/// <param name="pacer">Null to start each round as soon as it is woken.</param>
public abstract class Worker(string name, Signal wake, Pacer? pacer, ILogger logger) : BackgroundService
{
    private static readonly TimeSpan ShortestBackOff = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestBackOff = TimeSpan.FromSeconds(5);

    protected Pacer? Pacer => pacer;

    /// <returns>True to go on at once; false ends the round.</returns>
    protected abstract Task<bool> StepAsync(CancellationToken cancellation);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var backOff = TimeSpan.Zero;
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(backOff, stoppingToken);
                var woken = wake.Next;
                var hasMore = await StepAsync(stoppingToken);
                backOff = TimeSpan.Zero;
                if (!hasMore)
                {
                    await Signal.WaitAsync(woken, UntilPoll(), stoppingToken);
                    if (pacer is not null && woken.IsCompleted)
                    {
                        await pacer.WaitAsync(wake, stoppingToken);
                    }
                }
            }
            catch (Exception) when (stoppingToken.IsCancellationRequested)
            {
                // An unfinished step was rolled back, and the next start takes it again.
            }
            catch (Exception failure)
            {
                // The first failure of a run tells why; an outage need not fill the log.
                if (backOff == TimeSpan.Zero)
                {
                    logger.WorkerFailed(name, failure);
                }

                backOff = TimeSpan.FromTicks(Math.Clamp(2 * backOff.Ticks, ShortestBackOff.Ticks, LongestBackOff.Ticks));
            }
        }
    }

    // Just after each whole second, so that all workers wake together, and work that is set for a whole second is found at once.
    private static TimeSpan UntilPoll() => TimeSpan.FromMilliseconds(1010 - DateTime.UtcNow.Millisecond);
}
