using System.Collections.Immutable;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Rams.Reliability.Grades;

/// <summary>Equally likely factors on the rates, which stand for what a small fleet leaves unknown.</summary>
internal static class RateScenarios
{
    // A prime, so that every stride visits every stratum.
    private const int Count = 37;
    private const double Negligible = 0.01;

    /// <summary>A lattice over gamma distributions of mean 1, the posterior of an exponential rate. One row for each scenario.</summary>
    public static double[][] From(ImmutableArray<double>? uncertainty, int steps)
    {
        if (uncertainty is not { } spreads || spreads.All(spread => spread < Negligible))
        {
            return [[.. Enumerable.Repeat(1.0, steps)]];
        }

        ReadOnlySpan<int> strides = [1, 14, 10, 6, 23, 8, 31, 11, 17, 27, 5, 29];
        var scenarios = Enumerable.Range(0, Count).Select(_ => new double[steps]).ToArray();
        for (var step = 0; step < steps; step++)
        {
            var factors = Strata(spreads[step]);
            for (var i = 0; i < Count; i++)
            {
                scenarios[i][step] = factors[((i * strides[step % strides.Length]) + (7 * step)) % Count];
            }
        }

        return scenarios;
    }

    private static double[] Strata(double spread)
    {
        var shape = 1 / (spread * spread);
        return
        [
            .. Enumerable.Range(0, Count).Select(i => (i + 0.5) / Count).Select(p => spread < 0.1
                ? Math.Pow(1 - (1 / (9 * shape)) + (Normal.InvCDF(0, 1, p) * spread / 3), 3) // Wilson and Hilferty 1931.
                : SpecialFunctions.GammaLowerRegularizedInv(shape, p) / shape),
        ];
    }
}
