using MathNet.Numerics.LinearAlgebra;

namespace Rams.Reliability.Grades;

// BFGS. Math.NET's takes no starting curvature, which saves most evaluations here, and throws where rounding ends its line search.
internal static class LikelihoodAscent
{
    private const int MaxIterations = 100;
    private const double Nudge = 1e-6;
    private const double LeastGain = 1e-7;

    /// <summary>The maximum of a log-likelihood over logarithms of parameters, searched from 0.</summary>
    /// <param name="information">The expected curvature along each parameter.</param>
    public static double[] Maximum(Func<double[], double> logLikelihood, double[] information)
    {
        var point = Vector<double>.Build.Dense(information.Length);
        var inverse = Matrix<double>.Build.DenseOfDiagonalArray([.. information.Select(curvature => 1 / curvature)]);
        var value = logLikelihood([.. point]);
        var slope = Slope(point, value);
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            var step = inverse * slope;
            if (step * slope < LeastGain)
            {
                break;
            }

            step /= Math.Max(1, step.InfinityNorm());
            double reached;
            while (!((reached = logLikelihood([.. point + step])) > value))
            {
                step /= 3;
                if (!(step.InfinityNorm() > Nudge))
                {
                    return [.. point];
                }
            }

            (point, value) = (point + step, reached);
            var before = slope;
            slope = Slope(point, value);
            var change = before - slope;
            if (change * step is > 0 and var bend)
            {
                var projection = Matrix<double>.Build.DenseIdentity(point.Count) - (step.OuterProduct(change) / bend);
                inverse = (projection * inverse).TransposeAndMultiply(projection) + (step.OuterProduct(step) / bend);
            }
        }

        return [.. point];

        Vector<double> Slope(Vector<double> at, double there) =>
            Vector<double>.Build.Dense(at.Count, i => (logLikelihood(Moved([.. at], i, Nudge)) - there) / Nudge);
    }

    /// <summary>The observed information along each parameter.</summary>
    public static double[] Curvatures(Func<double[], double> logLikelihood, double[] maximum)
    {
        const double Step = 0.01;
        var peak = logLikelihood(maximum);
        return [.. maximum.Select((_, i) => ((2 * peak) - logLikelihood(Moved(maximum, i, Step)) - logLikelihood(Moved(maximum, i, -Step))) / (Step * Step))];
    }

    private static double[] Moved(double[] point, int index, double by) => [.. point.Select((value, i) => i == index ? value + by : value)];
}
