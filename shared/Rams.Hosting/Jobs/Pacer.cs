using System.Diagnostics;

namespace Rams.Hosting.Jobs;

/// <summary>
/// Spaces a worker's rounds by a token bucket. A round costs several queries however little it carries, so under steady load
/// they come one an interval and carry more. After a quiet spell a burst of them runs without delay.
/// </summary>
public sealed class Pacer
{
    private const int Burst = 30;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(400);

    private double tokens = Burst;
    private long countedAt = Stopwatch.GetTimestamp();

    /// <summary>Takes a token for the next round, and says how long to wait for it.</summary>
    public TimeSpan NextDelay()
    {
        var now = Stopwatch.GetTimestamp();
        tokens = Math.Min(Burst, tokens + (Stopwatch.GetElapsedTime(countedAt, now) / Interval)) - 1;
        countedAt = now;
        return Math.Max(0, -tokens) * Interval;
    }
}
