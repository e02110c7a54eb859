using MathNet.Numerics.Distributions;

namespace Rams.Degradation.Tests.Signals;

internal static class Weather
{
    /// <summary>A simulated first-order autoregression with a standard deviation of 1.</summary>
    public static double[] Of(Random random, int count, double correlation)
    {
        var value = Normal.Sample(random, 0, 1);
        return [.. Enumerable.Range(0, count).Select(_ => value = (correlation * value) + Normal.Sample(random, 0, Math.Sqrt(1 - (correlation * correlation))))];
    }
}
