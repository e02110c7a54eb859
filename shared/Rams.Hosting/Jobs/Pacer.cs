using System.Diagnostics;

namespace Rams.Hosting.Jobs;

/// <summary>
/// Spaces a worker's rounds by a token bucket. A round costs several queries however little it carries, so under steady load
/// they come one an interval and carry more. After a quiet spell a burst of them runs without delay.
/// </summary>
public sealed class Pacer
{
    private const double ShortestSeconds = 0.1;

    // Once nothing has come for this long, there is no more to wait for.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(300);

    private readonly TimeSpan longestInterval;
    private readonly int burst;
    private TimeSpan interval;
    private double tokens;
    private long countedAt = Stopwatch.GetTimestamp();
    private long carriedAt = Stopwatch.GetTimestamp();

    private Pacer(TimeSpan interval, int burst)
    {
        longestInterval = this.interval = interval;
        tokens = this.burst = burst;
    }

    /// <summary>For Ingestion's bulk outbox. The rounds of all later services follow it.</summary>
    public static Pacer ForIntake() => new(TimeSpan.FromSeconds(2), burst: 3);

    /// <summary>For Ingestion's urgent outbox. Without it, a stream of small requests with many breaches has every service run a round for each commit.</summary>
    public static Pacer ForUrgentIntake() => new(TimeSpan.FromMilliseconds(75), burst: 20);

    public static Pacer ForJobs() => new(TimeSpan.FromSeconds(1), burst: 10);

    /// <summary>Shortens the interval to the time in which a full round gathers.</summary>
    /// <param name="share">Of a full round, which the last one carried. Above 0.</param>
    public void NoteCarried(double share)
    {
        var secondsToFill = Stopwatch.GetElapsedTime(carriedAt).TotalSeconds / share;
        carriedAt = Stopwatch.GetTimestamp();
        interval = TimeSpan.FromSeconds(Math.Min(Math.Max(secondsToFill, ShortestSeconds), longestInterval.TotalSeconds));
    }

    /// <summary>Waits for a token, or until <paramref name="wake"/> has paused.</summary>
    public async Task WaitAsync(Signal wake, CancellationToken cancellation)
    {
        Refill();
        while ((1 - tokens) * interval > Pause)
        {
            var woken = wake.Next;
            await Task.Delay(Pause, cancellation);
            if (!woken.IsCompleted)
            {
                return;
            }

            Refill();
        }

        await Task.Delay(Math.Max(0, 1 - tokens) * interval, cancellation);
        tokens--;
    }

    private void Refill()
    {
        var now = Stopwatch.GetTimestamp();
        tokens = Math.Min(burst, tokens + (Stopwatch.GetElapsedTime(countedAt, now) / interval));
        countedAt = now;
    }
}
