using MathNet.Numerics.Statistics;
using Rams.Reliability.Degradation;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Fluctuations;

/// <summary>
/// Learns a <see cref="Fluctuation"/>. Each moving average is run over the fleet's history, and its threshold is set from its own spread
/// and smoothness there, by the rate at which such a series crosses a level (Rice 1945). So the rate holds however readings are correlated.
/// </summary>
internal static class FluctuationFit
{
    /// <summary>For each series and year.</summary>
    public const double DefaultFalseAlarms = 0.02;

    private const int MaxPaths = 60;
    private const int MaxReadings = 10_000;
    private const int LeastBaselineReadings = 100;
    private const int CorrectionRounds = 10;
    private const double GreatestDecay = 0.9999;
    private const double GreatestHidden = 0.5;

    // The latest readings are left out, so that a fault cannot raise the threshold that should show it.
    private const double ShareLearned = 0.85;

    // Assets share the weather, so many of them tell no more than this number would that were independent.
    private const int MaxIndependentAssets = 4;
    private const double LeastFreedom = 3;

    // A reading that never changes may still move by this share of its size.
    private const double Resolution = 1e-3;

    private static readonly int[] Spans = [1, 8, 64];

    // The spread is that which the farthest of these quantiles implies, so that heavy tails count.
    private static readonly double[] Quantiles = [0.68, 0.95, 0.99];

    /// <param name="paths">Without restorations or swings. Some have two readings.</param>
    /// <param name="falseAlarms">For each series and year. Paths without dates get no thresholds.</param>
    public static Fluctuation Learn(IReadOnlyList<DegradationPath> paths, double falseAlarms)
    {
        var leastCount = Math.Min(Fluctuation.WarmUp, paths.Max(path => path.Count));
        DegradationPath[] sample = [.. FleetHistory.Sample([.. paths.Where(path => path.Count >= leastCount)], MaxPaths).Select(Learned)];
        var departures = Array.ConvertAll(sample, path => Centred(path.Values.ToArray()));
        var gap = sample.Select(path => path.Duration / (path.Count - 1)).Median();
        var perYear = 365.25 / sample.Select(path => (path.Days?[^1] - path.Days?[0]) / (path.Count - 1) ?? double.NaN).Median();

        var count = sample.Select(path => (double)path.Count).Median();
        var (persistence, decay, hidden) = Autocorrelation(Correlation(departures, 1), Correlation(departures, 3), count);
        var sd = Math.Sqrt(TrimmedMean(departures.Select(series => series.Average(each => each * each))) / (1 - hidden));

        var least = Resolution * Math.Max(sd, sample.Select(path => Math.Abs(path.Values[0])).Median());
        var smoothed = departures.Where(series => series.Length >= Fluctuation.WarmUp * ShareLearned).Select(Smoothed).ToArray();
        var averages = smoothed.Length > 0 && double.IsFinite(perYear) && least > 0
            ? Array.ConvertAll(Spans, span => Calibrated(new MovingAverage(span), smoothed, falseAlarms / (perYear * Spans.Length), least))
            : [];
        var baselineReadings = double.IsFinite(perYear) ? (int)Math.Clamp(perYear, LeastBaselineReadings, int.MaxValue) : MaxReadings;
        return new Fluctuation(sd, persistence, decay > 0 ? -gap / Math.Log(decay) : 0, hidden * count, baselineReadings, averages);
    }

    private static DegradationPath Learned(DegradationPath path)
    {
        var end = path.Days is null || path.Count < Fluctuation.WarmUp ? path.Count : (int)Math.Ceiling(ShareLearned * path.Count);
        return path.Slice(Math.Max(0, end - MaxReadings)..end, startAge: 0);
    }

    private static double[] Centred(double[] series)
    {
        var mean = series.Average();
        return Array.ConvertAll(series, each => each - mean);
    }

    private static double[] Smoothed(double[] series) =>
        Centred([.. Enumerable.Range(2, series.Length - 2).Select(i => Fluctuation.MedianOf(series[i - 2], series[i - 1], series[i]))]);

    /// <summary>Fits noise plus a first-order autoregression to the correlations at one and three readings apart.</summary>
    /// <returns>Also the share of the variance that taking out a path's own mean hides. It hides correlation too, so the fit is repeated.</returns>
    private static (double Persistence, double Decay, double Hidden) Autocorrelation(double seenAtOne, double seenAtThree, double count)
    {
        var (persistence, decay, hidden) = (0.0, 0.0, 0.0);
        for (var round = 0; round < CorrectionRounds; round++)
        {
            var (first, third) = (double.Lerp(seenAtOne * count / (count - 1), 1, hidden), double.Lerp(seenAtThree * count / Math.Max(1, count - 3), 1, hidden));
            first = Math.Clamp(first, 0, GreatestDecay);
            decay = first > 0 && third > 0 ? Math.Clamp(Math.Sqrt(third / first), first, GreatestDecay) : first;
            persistence = decay > 0 ? first / decay : 0;
            var length = 2 * decay / (1 - decay) * (1 - ((1 - Math.Pow(decay, count)) / (count * (1 - decay))));
            hidden = Math.Min(GreatestHidden, (1 + (persistence * length)) / count);
        }

        return (persistence, decay, hidden);
    }

    private static double TrimmedMean(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[(sorted.Count / 8)..^(sorted.Count / 8)].Average();
    }

    private static double Correlation(double[][] fleet, int lag) => fleet
        .Where(series => series.Length > lag)
        .Select(series => Detrending.Dot(series[..^lag], series[lag..]) / Detrending.Dot(series, series))
        .Where(double.IsFinite)
        .DefaultIfEmpty(0)
        .Median();

    /// <param name="allowed">False alarms for each reading.</param>
    private static MovingAverage Calibrated(MovingAverage average, double[][] departures, double allowed, double leastSpread)
    {
        var series = Array.ConvertAll(departures, path => Run(average, path));
        var spread = Math.Max(leastSpread, series.Select(Spread).Median());

        var count = series.Select(path => (double)path.Length).Median();
        var lag = 1;
        while (lag < count / 2 && Correlation(series, lag) > 1 / Math.E)
        {
            lag += 1 + (lag / 4);
        }

        // Student's t stands in for the normal law, since the spread is only estimated.
        var length = Math.Max(2.0 * lag, average.Span);
        var freedom = Math.Max(LeastFreedom, Math.Min(series.Length, MaxIndependentAssets) * count / length);
        var meanCrossings = Math.Acos(Math.Clamp(Correlation(series, 1), -1, 1)) / Math.PI;
        var score = Math.Sqrt(freedom * (Math.Pow(Math.Max(Math.E, meanCrossings / allowed), 2 / freedom) - 1));
        return average with { Spread = spread, Length = length, Threshold = score * spread };
    }

    private static double[] Run(MovingAverage average, double[] departures)
    {
        var value = 0.0;
        return Array.ConvertAll(departures, departure => value = average.After(value, departure));
    }

    private static double Spread(double[] series)
    {
        double[] sizes = [.. series.Select(Math.Abs).Order()];
        return Quantiles.Max(share => SortedArrayStatistics.Quantile(sizes, share) / StandardNormal.Quantile((1 + share) / 2));
    }
}
