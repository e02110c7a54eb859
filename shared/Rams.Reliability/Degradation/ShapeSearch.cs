using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>Finds the Box-Cox transform that makes a fleet's wear steady.</summary>
internal static class ShapeSearch
{
    private const double LeastShape = -3;
    private const double GreatestShape = 4;
    private const double ShapeTolerance = 0.02;
    private const double Significance = 0.002;

    // Over the number of paths: a strict test would leave a small fleet no way to show its curve.
    private const double SmallFleetSignificance = 0.1;
    private const int PathsForTest = 5;

    // What an origin other than the indicator's own zero must gain in deviance.
    private const double OffsetPenalty = 6;

    // Distances from the best value seen back to the origin, as shares of the range of values.
    private static readonly double[] Gaps = [0.003, 0.02, 0.06, 0.2, 0.6];

    /// <summary>
    /// Whether assets agree that one third of a path runs faster than another. The test assumes no law of the steps,
    /// so skewed steps and differences between assets do not pass for curvature. Too few paths leave it to the likelihood.
    /// </summary>
    public static bool MayBeCurved(IEnumerable<DegradationPath> paths)
    {
        double[][] rates =
        [
            .. paths.Where(path => path.Count >= 3).Select(path => path.Thin(4))
                .Select(path => Enumerable.Range(1, path.Count - 1).Select(i => (path.Values[i] - path.Values[i - 1]) / (path.Clock[i] - path.Clock[i - 1])).ToArray())
                .Where(thirds => thirds.All(double.IsFinite)),
        ];
        bool Differ(Index first, Index second)
        {
            var (mean, sd) = rates.Select(r => r[first] == r[second] ? 0 : (r[second] - r[first]) / (Math.Abs(r[first]) + Math.Abs(r[second]))).MeanStandardDeviation();
            return Math.Abs(mean) * Math.Sqrt(rates.Length) > sd * StudentT.InvCDF(0, 1, rates.Length - 1, 1 - Math.Max(Significance, SmallFleetSignificance / rates.Length));
        }

        return rates.Length < PathsForTest || Differ(0, ^1) || Differ(0, 1) || Differ(^2, ^1);
    }

    /// <summary>The best fit over what is not known of shape and offset.</summary>
    public static ScaledFit? Best(IReadOnlyList<DegradationPath> sample, WearModel draft, KnownParameters known, (double Least, double Greatest) range)
    {
        ScaledFit? Along(WearModel origin)
        {
            ScaledFit? At(double shape) => ScaledFit.Of(sample, origin with { Shape = shape }, known);
            return At(known.Shape ?? Math.Round(GoldenSection.Minimum(shape => At(shape)?.Deviance ?? double.MaxValue, LeastShape, GreatestShape, ShapeTolerance), 2));
        }

        return Origins(draft, known, range).Select(Along).OfType<ScaledFit>()
            .Where(fit => double.IsFinite(fit.Deviance))
            .MinBy(fit => fit.Deviance + (fit.Model.Offset == 0 ? 0 : OffsetPenalty));
    }

    /// <summary>The draft with its power held to the values that the fleet has shown, and well beyond.</summary>
    public static WearModel Bounded(WearModel draft, (double Least, double Greatest) range)
    {
        var (least, greatest) = draft.IsMirrored ? (draft.Offset - range.Greatest, draft.Offset - range.Least) : (draft.Offset + range.Least, draft.Offset + range.Greatest);
        return greatest > 0 ? draft with { Floor = least > 0 ? least / 10 : greatest / 1000, Ceiling = greatest * 10 } : draft;
    }

    private static IEnumerable<WearModel> Origins(WearModel draft, KnownParameters known, (double Least, double Greatest) range)
    {
        var isGiven = known.Offset is not null || (known.Shape is not null && (range.Least > 0 || (known.DriftMean ?? known.Diffusion) is not null));
        if (isGiven || range.Least > 0)
        {
            yield return Bounded(draft, range);
        }

        var mirrored = known.Shape is null && draft.DriftMean < 0;
        foreach (var gap in isGiven ? [] : Gaps)
        {
            var offset = (gap * (range.Greatest - range.Least)) + (mirrored ? range.Greatest : -range.Least);
            yield return Bounded(draft with { IsMirrored = mirrored, Offset = offset }, range);
        }
    }
}
