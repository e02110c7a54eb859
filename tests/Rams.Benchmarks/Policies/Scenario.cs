using MathNet.Numerics.Distributions;
using Rams.Reliability.Degradation;
using Rams.Reliability.Policies;

namespace Rams.Benchmarks.Policies;

/// <summary>The truth about a simulated fleet. Wear runs from 0 to failure at 1, in 1,000 days at the median drift.</summary>
/// <param name="DriftSpread">Of the logarithm of an asset's drift. The learner assumes a normal drift, so its model is not the truth.</param>
/// <param name="Scatter">The standard deviation of wear after 1,000 days at a known drift.</param>
internal sealed record Scenario(string Name, WearKind Kind, double DriftSpread, double Scatter, double Noise, PolicyCosts Costs)
{
    public const double Life = 1000;
    public const double Tick = 2;

    /// <summary>The true wear at each tick of one life. The last is the first at or past failure.</summary>
    public float[] Path(Random random)
    {
        var (pace, step, level) = (LogNormal.Sample(random, 0, DriftSpread), Tick / Life, 0.0);
        List<float> path = [0];
        while (level < 1)
        {
            level += Kind == WearKind.Gamma
                ? pace * Gamma.Sample(random, step / (Scatter * Scatter), 1 / (Scatter * Scatter))
                : Normal.Sample(random, pace * step, Scatter * Math.Sqrt(step));
            path.Add((float)level);
        }

        return [.. path];
    }

    public double Read(float[] path, int tick, Random random) => Normal.Sample(random, path[tick], Noise);
}
