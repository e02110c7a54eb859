using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Rams.Reliability.Degradation;

/// <summary>
/// Tests whether wear changes pace within each asset's own path. It assumes no law of the steps,
/// so neither skewed steps nor differences between assets pass for curvature.
/// </summary>
internal static class PaceChange
{
    private const double Significance = 0.002;

    // Over the number of contrasts: a strict test would leave a small fleet no way to show its curve.
    private const double SmallFleetSignificance = 0.1;
    private const int PathsForThirds = 5;
    private const int LeastContrasts = 3;
    private const int StretchesOfFewPaths = 12;

    /// <param name="direction">The sign of wear.</param>
    /// <returns>1 where wear ends faster than it began, −1 where slower, and 0 where no change shows.</returns>
    public static int Of(IReadOnlyList<DegradationPath> paths, int direction)
    {
        var thirds = RatesOf(paths, stretches: 3, direction);
        if (thirds.Count < PathsForThirds)
        {
            // Each stretch of a path's first half is held against its counterpart in the second.
            var halves = RatesOf(paths, StretchesOfFewPaths, direction)
                .SelectMany(rates => rates.Take(rates.Length / 2).Zip(rates.TakeLast(rates.Length / 2), Contrast))
                .ToList();
            return IsClear(halves) ? Math.Sign(halves.Average()) : 0;
        }

        List<double> Between(Index first, Index second) => thirds.ConvertAll(rates => Contrast(rates[first], rates[second]));
        return IsClear(Between(0, ^1)) || IsClear(Between(0, 1)) || IsClear(Between(^2, ^1)) ? (Between(0, ^1).Average() < 0 ? -1 : 1) : 0;
    }

    private static List<double[]> RatesOf(IReadOnlyList<DegradationPath> paths, int stretches, int direction) =>
    [
        .. paths.Where(path => path.Count >= 3).Select(path => path.Thin(stretches + 1))
            .Select(path => Enumerable.Range(1, path.Count - 1).Select(i => direction * (path.Values[i] - path.Values[i - 1]) / (path.Clock[i] - path.Clock[i - 1])).ToArray())
            .Where(rates => rates.All(double.IsFinite)),
    ];

    private static double Contrast(double earlier, double later) => earlier == later ? 0 : (later - earlier) / (Math.Abs(earlier) + Math.Abs(later));

    private static bool IsClear(List<double> contrasts)
    {
        if (contrasts.Count < LeastContrasts)
        {
            return false;
        }

        var (mean, sd) = contrasts.MeanStandardDeviation();
        var level = Math.Max(Significance, SmallFleetSignificance / contrasts.Count);
        return Math.Abs(mean) * Math.Sqrt(contrasts.Count) > sd * StudentT.InvCDF(0, 1, contrasts.Count - 1, 1 - level);
    }
}
