using Rams.Reliability.Numerics;

namespace Rams.Reliability.Signals;

/// <summary>Carries the last value on at a drift, and adds the misses that this had on the fleet's history.</summary>
/// <param name="Power">Misses grow with this power of the horizon.</param>
/// <param name="Low">The 5% quantile of the misses at a horizon of 1, as <paramref name="Median"/> and <paramref name="High"/> are the 50% and the 95%.</param>
/// <param name="Shortest">Below this horizon nothing was tested, so the misses lose their bias there.</param>
internal sealed record SimpleForecaster(double Drift, double Power, double Low, double Median, double High, double Shortest)
{
    /// <summary>What each unit by which the last value lies above <see cref="Centre"/> adds to the misses.</summary>
    public double Pull { get; init; }

    public double Centre { get; init; }

    public double Quantile(double lastValue, double elapsed, double p)
    {
        var score = StandardNormal.Quantile(p) / StandardNormal.Quantile(0.95);
        var spread = score * (score < 0 ? Median - Low : High - Median);
        var tested = Math.Max(elapsed, Shortest);
        return lastValue + (Drift * elapsed) + (Math.Pow(tested, Power) * (spread + ((Median + (Pull * (lastValue - Centre))) * elapsed / tested)));
    }
}
