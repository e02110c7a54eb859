using System.Diagnostics;

namespace Rams.Hosting.Jobs;

/// <summary>
/// Spaces a worker's rounds by a token bucket. A round costs several queries however little it carries, so under steady load
/// they come one an interval and carry more. After a quiet spell a burst of them runs without delay.
/// </summary>
public sealed class Pacer(TimeSpan interval, int burst)
{
    // Once nothing has come for this long, there is no more to wait for.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(300);

    private readonly int capacity = burst;
    private double tokens = burst;
    private long countedAt = Stopwatch.GetTimestamp();

    /// <summary>For Ingestion's bulk outbox. The rounds of all later services follow it.</summary>
    public static Pacer ForIntake() => new(TimeSpan.FromSeconds(2), burst: 3);

    public static Pacer ForJobs() => new(TimeSpan.FromMilliseconds(500), burst: 30);

    /// <summary>Waits for a token, or until <paramref name="wake"/> has paused.</summary>
    public async Task WaitAsync(Signal wake, CancellationToken cancellation)
    {
        while (Refill() < 1)
        {
            var woken = wake.Next;
            var untilToken = (1 - tokens) * interval;
            await Task.Delay(untilToken < Pause ? untilToken + TimeSpan.FromMilliseconds(1) : Pause, cancellation);
            if (!woken.IsCompleted && untilToken >= Pause)
            {
                return;
            }
        }

        tokens--;
    }

    private double Refill()
    {
        var now = Stopwatch.GetTimestamp();
        tokens = Math.Min(capacity, tokens + (Stopwatch.GetElapsedTime(countedAt, now) / interval));
        countedAt = now;
        return tokens;
    }
}
