using MathNet.Numerics.Distributions;
using Rams.Reliability.Degradation;

namespace Rams.Reliability.Tests.Degradation;

internal static class SimulatedFleet
{
    /// <summary>Noisy readings at uneven steps of 5 to 15 clock units.</summary>
    public static DegradationPath[] Of(WienerModel truth, int assets, int readings, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, assets).Select(_ => Path(truth, readings, random))];
    }

    private static DegradationPath Path(WienerModel truth, int readings, Random random)
    {
        var drift = Normal.Sample(random, truth.DriftMean, truth.DriftSd);
        var (clock, values) = (new double[readings], new double[readings]);
        var (now, level) = (0.0, random.NextDouble());
        for (var i = 0; i < readings; i++)
        {
            (clock[i], values[i]) = (now, Normal.Sample(random, level, truth.Noise));
            var elapsed = 5 + (10 * random.NextDouble());
            now += elapsed;
            level += Normal.Sample(random, drift * elapsed, truth.Diffusion * Math.Sqrt(elapsed));
        }

        return new DegradationPath(clock, values);
    }
}
