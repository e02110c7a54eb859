namespace Rams.Reliability.Degradation;

/// <summary>All that a fleet's readings say of the drifts, and of a common factor on the variances, at one diffusion and noise.</summary>
/// <param name="drifts">Each path's own best drift, and the inverse of its variance.</param>
/// <param name="logVariances">The sum of the logarithms of the steps' variances.</param>
/// <param name="residual">The weighted squares that each path's own drift leaves unexplained.</param>
internal sealed class FleetEvidence(List<(double Drift, double Precision)> drifts, double logVariances, double residual, int steps)
{
    /// <summary>The least variance of a step that a fit will claim. It keeps the likelihood of perfectly straight paths finite.</summary>
    public const double Resolution = 1e-12;

    /// <summary>The likelihood, with the mean drift and the common factor at their closed-form best where they are null.</summary>
    /// <param name="driftVariance">The variance between assets, before the factor.</param>
    public Profile Profile(double? driftMean, double driftVariance, double? factor)
    {
        var (weights, weighted, logWidening) = (0.0, 0.0, 0.0);
        foreach (var (drift, precision) in drifts)
        {
            var widening = 1 + (driftVariance * precision);
            weights += precision / widening;
            weighted += drift * precision / widening;
            logWidening += Math.Log(widening);
        }

        var mean = driftMean ?? weighted / weights;
        var squares = residual + (steps * Resolution);
        foreach (var (drift, precision) in drifts)
        {
            squares += (drift - mean) * (drift - mean) * precision / (1 + (driftVariance * precision));
        }

        var scale = factor ?? squares / steps;
        var deviance = logVariances + logWidening + (steps * Math.Log(scale)) + (squares / scale);
        return new Profile(deviance, mean, weights > 0 ? scale / weights : 0, scale * driftVariance, scale);
    }
}

/// <param name="Deviance">−2 times the log-likelihood, less a constant.</param>
/// <param name="MeanVariance">The sampling variance of a mean drift learned from these paths.</param>
internal readonly record struct Profile(double Deviance, double DriftMean, double MeanVariance, double DriftVariance, double Factor);
