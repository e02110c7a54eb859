using MathNet.Numerics.Statistics;
using Rams.Reliability.Degradation;

namespace Rams.Reliability.Signals;

/// <summary>
/// Tells a signal that only fluctuates from one that wears. Wear is assumed until long paths show none of its signs.
/// Each sign is judged by the median asset, so a few faulty ones change nothing, and none takes assets for independent, since they share the weather.
/// </summary>
internal static class LastingTrend
{
    private const int Blocks = 12;
    private const int LeastTotal = 60;
    private const int MaxPaths = 200;
    private const int MaxReadings = 5000;
    private const int PathsForCommonPart = 5;

    // Kendall's tau of the fleet's course over its twelfths.
    private const double Monotone = 0.75;

    // From the first twelfth to the last, in standard deviations of a reading.
    private const double LargeChange = 2;

    // Differences over five times the lag: 1 for a signal that comes back, 5 for a random walk, 25 for steady wear.
    private const double GrowingDifferences = 2.5;

    // Between restorations that nobody recorded, most differences lead the worse way.
    private const double MostlyWorse = 0.7;
    private const double ShortestWearDays = 2;

    // As shares of a path. One lag alone could match a cycle of operation, such as running loaded and empty.
    private static readonly double[] ShortLags = [0.02, 0.045, 0.07, 0.085, 0.11, 0.125];
    private static readonly double[] LongLags = [0.56, 0.585, 0.625, 0.66, 0.695];

    /// <param name="paths">Cut at recorded restorations, and without swings.</param>
    /// <param name="direction">The sign of wear; 0 for either.</param>
    public static bool IsAbsent(IReadOnlyList<DegradationPath> paths, int direction)
    {
        var lengthy = paths.Where(path => path.Count >= Blocks).ToList();
        var total = lengthy.Sum(path => path.Count);
        if (total < LeastTotal || 2 * total < paths.Sum(path => path.Count))
        {
            return false;
        }

        DegradationPath[] sample = [.. FleetHistory.Sample(lengthy, MaxPaths)];
        var blocks = Array.ConvertAll(sample, BlockLevels);
        double[] common = [.. Enumerable.Range(0, Blocks).Select(block => blocks.Select(levels => levels[block]).Median())];
        var scatter = sample.Select((path, index) => Scatter(path, blocks[index])).Median();
        var change = direction == 0 ? Math.Abs(common[^1] - common[0]) : direction * (common[^1] - common[0]);
        return Math.Abs(KendallTau(common)) < Monotone
            && change <= LargeChange * scatter
            && !WanderApart(sample, sample.Length >= PathsForCommonPart ? common : new double[Blocks])
            && !(direction >= 0 && IsSawtooth(sample, 1))
            && !(direction <= 0 && IsSawtooth(sample, -1));
    }

    private static int BlockOf(DegradationPath path, int index) => (int)((long)index * Blocks / path.Count);

    private static IEnumerable<int> Spread(int count) => count <= MaxReadings
        ? Enumerable.Range(0, count)
        : Enumerable.Range(0, MaxReadings).Select(i => (int)((long)i * count / MaxReadings));

    // About the path's own mean.
    private static double[] BlockLevels(DegradationPath path)
    {
        double[] levels = [.. Spread(path.Count).GroupBy(index => BlockOf(path, index), (_, block) => block.Average(index => path.Values[index]))];
        var mean = levels.Average();
        return Array.ConvertAll(levels, level => level - mean);
    }

    // About the straight line from the first twelfth to the last.
    private static double Scatter(DegradationPath path, double[] levels) =>
        Spread(path.Count).Select(index => path.Values[index] - ((levels[^1] - levels[0]) * index / path.Count)).StandardDeviation();

    private static double KendallTau(double[] course) =>
        course.SelectMany((earlier, index) => course.Skip(index + 1).Select(later => (double)Math.Sign(later - earlier))).Average();

    private static bool WanderApart(DegradationPath[] paths, double[] common)
    {
        double MeanSquare(DegradationPath path, int lag) => Spread(path.Count - lag)
            .Average(index => Math.Pow(path.Values[index + lag] - common[BlockOf(path, index + lag)] - path.Values[index] + common[BlockOf(path, index)], 2));

        // Trimmed means, since the median of a random walk's long differences lies far below their mean.
        double Typical(double share) => paths
            .Select(path => MeanSquare(path, Math.Max(1, (int)(share * path.Count))))
            .Order()
            .Take(paths.Length - (paths.Length / 8))
            .Average();

        return LongLags.Average(Typical) > GrowingDifferences * ShortLags.Max(Typical);
    }

    // At two lags in a row, since a short cycle of operation can favour one.
    private static bool IsSawtooth(DegradationPath[] paths, int direction)
    {
        var count = paths.Select(path => (double)path.Count).Median();
        var gapDays = paths.Select(path => (path.Days?[^1] - path.Days?[0]) / (path.Count - 1) ?? double.PositiveInfinity).Median();
        var shares = Enumerable.Range(0, 20).Select(power => 1 << power)
            .TakeWhile(lag => lag <= Math.Max(4, count / 16))
            .Where(lag => lag * gapDays >= ShortestWearDays)
            .Select(lag => ShareWorse(paths, lag, direction))
            .ToList();
        return shares.Zip(shares.Skip(1)).Any(pair => Math.Min(pair.First, pair.Second) >= MostlyWorse);
    }

    private static double ShareWorse(DegradationPath[] paths, int lag, int direction)
    {
        var signs = paths.Where(path => path.Count > lag)
            .SelectMany(path => Spread(path.Count - lag).Select(index => direction * Math.Sign(path.Values[index + lag] - path.Values[index])))
            .Where(sign => sign != 0)
            .ToList();
        return signs.Count == 0 ? 0 : (double)signs.Count(sign => sign > 0) / signs.Count;
    }
}
