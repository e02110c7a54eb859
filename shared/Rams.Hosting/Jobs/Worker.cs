namespace Rams.Hosting.Jobs;

/// <summary>Takes steps while there is work, sleeps until woken when there is none, and backs off after a failure.</summary>
public abstract class Worker(string name, Signal wake, ILogger logger) : BackgroundService
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongestBackOff = TimeSpan.FromSeconds(5);

    /// <returns>False where there was nothing to do.</returns>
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
                var worked = await StepAsync(stoppingToken);
                backOff = TimeSpan.Zero;
                if (!worked)
                {
                    await Signal.WaitAsync(woken, Poll, stoppingToken);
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

                backOff = TimeSpan.FromTicks(Math.Clamp(backOff.Ticks * 2, TimeSpan.TicksPerSecond / 10, LongestBackOff.Ticks));
            }
        }
    }
}
