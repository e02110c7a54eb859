using MathNet.Numerics.Distributions;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>Makes intervals allow for doubt about the fleet's parameters, and checks them on assets held out of the fit.</summary>
internal static class IntervalCheck
{
    private const double Coverage = 0.9;
    private const double Upper = (1 + Coverage) / 2;
    private const int LeastPaths = 20;
    private const int MostPaths = 2000;
    private const int LeastReadings = 4;
    private const double GreatestWidening = 4;
    private const double GreatestGate = 30;

    // Coverage must fall this many standard errors short before chance is ruled out.
    private const double Shortfall = 1.5;

    // Scatter is split between diffusion and noise, so each step says only about half as much of either.
    private const double FreedomPerStep = 0.5;

    /// <summary>The model with Student's t in place of the normal law for whatever was learned.</summary>
    public static WearModel Allowing(ScaledFit fit, KnownParameters known)
    {
        var model = fit.Model;
        if (known.DriftSd is null && !fit.DriftSdIsDefault)
        {
            var seen = Math.Max(model.DriftSd * model.DriftSd, fit.Paths * model.DriftMeanError * model.DriftMeanError);
            var factor = Math.Pow(StudentRatio(fit.Paths - 1), 2) * fit.Paths / (fit.Paths - 1);
            model = model with { DriftSdAllowance = Math.Sqrt(Math.Sqrt(seen) * model.DriftSd * (factor - 1)) };
        }

        if (known is { Diffusion: not null, Noise: not null })
        {
            return model;
        }

        // The far quantile of t by its expansion in 1/freedom (Fisher 1925).
        var freedom = Math.Max(1, fit.Steps - fit.Paths);
        var gate = WearModel.DefaultGate * Math.Exp((1 + (WearModel.DefaultGate * WearModel.DefaultGate)) / (4.0 * freedom));
        return model with { Widening = StudentRatio(Math.Max(2, FreedomPerStep * freedom)), Gate = Math.Min(GreatestGate, gate) };
    }

    /// <summary>Fits each half of the fleet, and forecasts the other half's last readings from the middle of their paths.</summary>
    /// <returns>The share inside the 90% interval, and the further widening that it calls for. Null where the fleet is too small.</returns>
    public static (int Forecasts, double Held, double Widening)? HeldOut(IReadOnlyList<DegradationPath> fleet, WearModel model, Func<IReadOnlyList<DegradationPath>, WearModel?> fit)
    {
        var paths = FleetHistory.Sample([.. fleet.Where(path => path.Count >= LeastReadings && path.Duration > 0)], MostPaths);
        if (paths.Length < LeastPaths)
        {
            return null;
        }

        List<(WearModel Model, WearState State, DegradationPath Path)> trials = [];
        for (var fold = 0; fold < 2; fold++)
        {
            var other = fit(FleetHistory.Screened(paths.Where((_, i) => i % 2 != fold), model).Paths) ?? model;
            trials.AddRange(paths.Where((_, i) => i % 2 == fold).Select(path => (other, other.Estimate(path.Pick([.. Enumerable.Range(0, path.Count / 2)])), path)));
        }

        double Held(double widening) => trials.Average(trial =>
        {
            var (path, wider) = (trial.Path, trial.Model with { Widening = trial.Model.Widening * widening });
            var share = wider.Outlook(trial.State, null, null).ReadingCdf(path.Clock[^1] - path.Clock[(path.Count / 2) - 1], path.Values[^1], path.Inspected[^1]);
            return share is >= 1 - Upper and <= Upper ? 1.0 : 0;
        });

        var (held, needed) = (Held(1), 1.0);
        if (held < Coverage - (Shortfall * Math.Sqrt(Coverage * (1 - Coverage) / trials.Count)))
        {
            while (needed < GreatestWidening && Held(needed) < Coverage)
            {
                needed *= 1.02;
            }
        }

        return (trials.Count, held, needed);
    }

    private static double StudentRatio(double freedom) => Math.Max(1, StudentT.InvCDF(0, 1, Math.Min(freedom, 1e5), Upper) / StandardNormal.Quantile(Upper));
}
