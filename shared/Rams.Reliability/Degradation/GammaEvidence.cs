using MathNet.Numerics.Distributions;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>Weighs gamma steps against normal ones, each path keeping its own drift and a scatter in proportion to it.</summary>
internal static class GammaEvidence
{
    private const int LeastSteps = 20;
    private const double LogShapeRange = 10;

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
