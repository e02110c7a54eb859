using MathNet.Numerics.Distributions;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>Weighs gamma steps against normal ones, each path keeping its own drift and a scatter in proportion to it.</summary>
internal static class GammaEvidence
{
    private const int LeastSteps = 20;
    private const int LeastNoisySteps = 100;
    private const double LogShapeRange = 10;
    private const double ClearScore = 4;
    private const double LeastMomentShare = 0.4;

    /// <summary>
    /// Whether steps that noise sometimes turns backwards are skewed as gamma steps are. Noise adds nothing to their third moment,
    /// which for a gamma process is twice the squared variance over the mean.
    /// </summary>
    public static bool ShowsThroughNoise(IReadOnlyList<DegradationPath> paths, WearModel draft, KnownParameters known)
    {
        if (ScaledFit.Of(paths, draft, known)?.Model is not { DriftMean: not 0 } model)
        {
            return false;
        }

        var (scale, sign) = (model.Scale, Math.Sign(model.DriftMean));
        List<(double Elapsed, double Change, double Excess)> steps = [];
        foreach (var path in paths.Where(path => path.Count > 3 && path.Duration > 0))
        {
            double[] worn = [.. path.Values.ToArray().Select(value => sign * scale.Position(value))];
            for (var i = 1; i < path.Count; i++)
            {
                var (change, elapsed) = (worn[i] - worn[i - 1], path.Clock[i] - path.Clock[i - 1]);
                steps.Add((elapsed, change, change - ((worn[^1] - worn[0]) * elapsed / path.Duration)));
            }
        }

        // Coarse rounding skews steps too, and shows in those of nothing.
        if (steps.Count < LeastNoisySteps || !steps.Exists(step => step.Change < 0) || steps.Count(step => step.Change == 0) > steps.Count / 4)
        {
            return false;
        }

        // A few real jumps among normal steps give the same moment, so the bulk must be skewed as well.
        var third = steps.Average(step => Math.Pow(step.Excess, 3));
        var skewness = third / Math.Pow(steps.Average(step => step.Excess * step.Excess), 1.5);
        var belowMean = steps.Count(step => step.Excess < 0) - (steps.Count(step => step.Excess != 0) / 2.0);
        var expected = 2 * Math.Pow(model.Diffusion, 4) * steps.Average(step => step.Elapsed) / Math.Abs(model.DriftMean);
        return skewness > ClearScore * Math.Sqrt(6.0 / steps.Count) && belowMean > Math.Sqrt(steps.Count) && third > LeastMomentShare * expected;
    }

    /// <summary>The deviance that gamma steps save; 0 where some step runs against the wear, or the steps are few.</summary>
    public static double Gain(IEnumerable<DegradationPath> paths, WearModel model)
    {
        var (scale, sign) = (model.Scale, Math.Sign(model.DriftMean));
        List<(double Elapsed, double Ratio)> steps = [];
        foreach (var path in paths)
        {
            double[] worn = [.. path.Values.ToArray().Select(value => sign * scale.Position(value))];
            for (var i = 1; i < path.Count; i++)
            {
                var (change, elapsed) = (worn[i] - worn[i - 1], path.Clock[i] - path.Clock[i - 1]);
                if (change < 0)
                {
                    return 0;
                }

                // A step of nothing is a rounded one, and has no density under either law.
                if (change > 0 && elapsed > 0 && path.Count > 2)
                {
                    steps.Add((elapsed, change / elapsed * path.Duration / (worn[^1] - worn[0])));
                }
            }
        }

        var variance = steps.Count < LeastSteps ? 0 : steps.Average(step => step.Elapsed * Math.Pow(step.Ratio - 1, 2));
        if (variance == 0 || steps.All(step => Math.Abs(step.Ratio - 1) < 1e-3))
        {
            return 0;
        }

        double Deviance(double logFactor) => -2 * steps.Sum(step =>
        {
            var shape = Math.Exp(logFactor) * step.Elapsed / variance;
            return Gamma.PDFLn(shape, shape, step.Ratio);
        });
        var normal = -2 * steps.Sum(step => Normal.PDFLn(1, Math.Sqrt(variance / step.Elapsed), step.Ratio));
        return normal - Deviance(GoldenSection.Minimum(Deviance, -LogShapeRange, LogShapeRange, tolerance: 0.01));
    }
}
