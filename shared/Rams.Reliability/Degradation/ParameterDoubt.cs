using MathNet.Numerics.Distributions;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>Makes intervals allow for doubt about the fleet's parameters.</summary>
internal static class ParameterDoubt
{
    private const double Upper = 0.95;
    private const double GreatestGate = 30;

    // Two outliers in a row pass for a step, and errors that go together come in such rows.
    private const double GateForCorrelatedNoise = 1.5;

    // Where scatter must be split between diffusion and noise, a step says only a fraction as much of either.
    private const double FreedomPerSplitStep = 0.15;

    // The error of a learned curve adds this many times one asset's variance, over the number of paths. Set by simulation.
    private const double CurveDoubt = 3.5;

    /// <summary>The model with Student's t in place of the normal law for whatever was learned.</summary>
    public static WearModel Allowing(ScaledFit fit, KnownParameters known)
    {
        var model = fit.Model;
        if (known.DriftSd is null && !fit.DriftSdIsDefault)
        {
            var seen = Math.Max(model.DriftSd * model.DriftSd, fit.Paths * model.DriftMeanError * model.DriftMeanError);
            var factor = Math.Pow(StudentRatio(fit.Paths - 1), 2) * fit.Paths / (fit.Paths - 1);
            model = model with { DriftSdAllowance = Math.Sqrt((seen + (model.DriftMeanError * model.DriftMeanError)) * (factor - 1)) };
        }

        if (known is { Diffusion: not null, Noise: not null })
        {
            return model;
        }

        var isCurved = (known.Shape is null && model.Shape != 1) || (known.Bands is null && model.Bands.Count > 0);
        var curve = isCurved ? Math.Sqrt(1 + (CurveDoubt / Math.Max(1, fit.Paths))) : 1;

        // The far quantile of t by its expansion in 1/freedom (Fisher 1925).
        var freedom = Math.Max(1, fit.Steps - fit.Paths);
        var gate = WearModel.DefaultGate * Math.Exp((1 + (WearModel.DefaultGate * WearModel.DefaultGate)) / (4.0 * freedom));
        gate *= model.NoiseMemory > 0 ? GateForCorrelatedNoise : 1;
        return model with { Widening = curve * StudentRatio(Math.Max(2, freedom * ((known.Diffusion ?? known.Noise) is null ? FreedomPerSplitStep : 1))), Gate = Math.Min(GreatestGate, gate) };
    }

    private static double StudentRatio(double freedom) => Math.Max(1, StudentT.InvCDF(0, 1, Math.Min(freedom, 1e5), Upper) / StandardNormal.Quantile(Upper));
}
