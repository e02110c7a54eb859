namespace Rams.Benchmarks.Loads;

internal sealed class Latencies(IEnumerable<TimeSpan> times)
{
    private readonly List<TimeSpan> rising = [.. times.Order()];

    public int Count => rising.Count;

    /// <summary>The quantile by nearest rank, so the p99 of fewer than 100 times is the longest.</summary>
    public double Milliseconds(double share) => rising[(int)Math.Ceiling(share * Count) - 1].TotalMilliseconds;
}
