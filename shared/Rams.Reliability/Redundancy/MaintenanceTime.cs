using MathNet.Numerics.Distributions;
using Rams.Reliability.LifeData;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Redundancy;

/// <summary>The time that a repair takes, or that passes between visits: fixed or random.</summary>
public sealed class MaintenanceTime
{
    private const double LeastVariation = 1e-3;
    private const double MaxVariation = 10;

    private readonly Lifetime? distribution;
    private readonly double[] parameters;

    private MaintenanceTime(double mean, Lifetime? distribution) =>
        (Mean, this.distribution, parameters) = (mean, distribution, [.. distribution?.Parameters.Select(parameter => parameter.Value) ?? []]);

    public double Mean { get; }

    internal bool IsFixed => distribution is null;

    internal bool IsExponential => distribution?.Family == LifeFamily.Exponential;

    public static MaintenanceTime Fixed(double time) => new(Guard.Positive(time), null);

    /// <param name="distribution">Its standard deviation must be from 0.001 to 10 times its mean.</param>
    public static MaintenanceTime Of(Lifetime distribution)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        var variation = distribution.StandardDeviation / distribution.Mean;
        return variation is >= LeastVariation * 0.999 and <= MaxVariation * 1.001
            ? new(distribution.Mean, distribution)
            : throw Guard.Refuse("the standard deviation over the mean", variation, "from 0.001 to 10");
    }

    // The slow quantiles are avoided.
    internal double Sample(Random random) => distribution?.Family switch
    {
        null => Mean,
        LifeFamily.Lognormal => LogNormal.Sample(random, parameters[0], parameters[1]),
        LifeFamily.Gamma => Gamma.Sample(random, parameters[0], 1 / parameters[1]),
        LifeFamily.InverseGaussian => InverseGaussian.Sample(random, parameters[0], parameters[1]),
        _ => distribution.Quantile(random.NextDouble()),
    };

    /// <summary>Times and weights that give expectations. They reach far into the upper tail, where rare overlaps of failures come from.</summary>
    internal IEnumerable<(double Time, double Weight)> Points()
    {
        if (distribution is null)
        {
            yield return (Mean, 1);
            yield break;
        }

        var from = Math.Max(distribution.Quantile(1e-14), 1e-14 * Mean);
        yield return (from, distribution.Cdf(from));
        while (distribution.CumulativeHazard(from) is var hazard and < 600 && from < 1e300)
        {
            var width = 2.0;
            while (width > 1e-5 && !(distribution.CumulativeHazard(from * Math.Exp(width)) <= Math.Min(100 * hazard, hazard + 20)))
            {
                width /= 2;
            }

            foreach (var (at, weight) in GaussPanel.Over(0, width))
            {
                var time = from * Math.Exp(at);
                yield return (time, weight * time * distribution.Density(time));
            }

            from *= Math.Exp(width);
        }
    }
}
