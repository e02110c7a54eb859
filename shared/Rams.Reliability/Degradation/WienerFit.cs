using MathNet.Numerics;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>A <see cref="WienerModel"/> fitted to a fleet by maximum likelihood.</summary>
/// <param name="DriftMeanError">The standard error of the mean drift; 0 where that was given.</param>
/// <param name="DriftSdIsDefault">True where too few paths show how drift varies, and a wide spread stands in.</param>
public sealed record WienerFit(WienerModel Model, double DriftMeanError, bool DriftSdIsDefault)
{
    /// <summary>The fewest paths from which the spread of the drift is learned.</summary>
    public const int PathsForDriftSd = 5;

    // A spread of three times what one path can resolve leaves nine tenths of the say to the asset's own readings.
    private const double DefaultSpread = 3;

    /// <summary>The model to filter with: an asset's drift is uncertain by the fleet's spread and by the error of its mean.</summary>
    public WienerModel Predictive() => new(Model.DriftMean, double.Hypot(Model.DriftSd, DriftMeanError), Model.Diffusion, Model.Noise);

    /// <summary>Learns what is not known. Time grows linearly with the readings, and the result does not depend on their units.</summary>
    /// <returns>Null where the readings are too few: it takes one step between readings to see a drift, and another to see scatter.</returns>
    public static WienerFit? Learn(IEnumerable<DegradationPath> fleet, KnownParameters known = default)
    {
        var given = Given(known);
        if (known.IsComplete)
        {
            return new WienerFit(given, 0, DriftSdIsDefault: false);
        }

        return Learn(new FleetSteps(fleet, known), known);
    }

    /// <summary>−2 times the log-likelihood, less a constant for each step.</summary>
    internal double Deviance { get; private init; }

    internal static WienerFit? Learn(FleetSteps steps, KnownParameters known)
    {
        var needed = (known.DriftMean is null ? 1 : 0) + (known.Diffusion is null || known.Noise is null ? 1 : 0);
        if (steps.Count < needed || (steps.MovingPaths == 0 && (known.DriftMean is null || known.Diffusion is null)))
        {
            return null;
        }

        var sdIsDefault = known.DriftSd is null && steps.MovingPaths < PathsForDriftSd;
        if (steps.ValueUnit == 0)
        {
            return new WienerFit(Given(known), 0, sdIsDefault);
        }

        var (model, meanError, deviance) = Maximise(steps, known);
        if (sdIsDefault)
        {
            var resolved = meanError * Math.Sqrt(steps.MovingPaths);
            var wide = Math.Max(Math.Abs(model.DriftMean), DefaultSpread * resolved);
            (model, _, _) = Maximise(steps, known with { DriftSd = wide });
        }

        return new WienerFit(model, known.DriftMean is null ? meanError : 0, sdIsDefault) { Deviance = deviance };
    }

    private static WienerModel Given(KnownParameters known) => new(known.DriftMean ?? 0, known.DriftSd ?? 0, known.Diffusion ?? 0, known.Noise ?? 0);

    // Two nested searches, of one variable each. The outer one sets diffusion against noise, and passes over the readings.
    // The inner one sets the spread of the drift, and passes over the paths. The rest has a closed form.
    private static (WienerModel Model, double MeanError, double Deviance) Maximise(FleetSteps steps, KnownParameters known)
    {
        var driftUnit = steps.ValueUnit / steps.ClockUnit;
        var diffusionUnit = steps.ValueUnit / Math.Sqrt(steps.ClockUnit);
        var knownMean = known.DriftMean / driftUnit;
        var knownSpread = Square(known.DriftSd / driftUnit);
        var knownScatter = (Diffusion: Square(known.Diffusion / diffusionUnit), Noise: Square(known.Noise / steps.ValueUnit));
        double? factor = knownScatter is (null, null) ? null : 1;

        (double Diffusion, double Noise) Scatter(double x) => knownScatter switch
        {
            (null, null) => (SpecialFunctions.Logistic(x), SpecialFunctions.Logistic(-x)),
            (0, 0) => (0, FleetEvidence.Resolution),
            var (diffusion, noise) => (diffusion ?? Math.Exp(x), noise ?? Math.Exp(x)),
        };

        Profile BestAt(double x)
        {
            var (diffusion, noise) = Scatter(x);
            var evidence = steps.Weigh(diffusion, noise);
            Profile At(double y) => (knownSpread, factor) switch
            {
                (null, _) => evidence.Profile(knownMean, Math.Exp(y), factor),
                ({ } spread, null) => evidence.Profile(knownMean, spread / Math.Exp(y), Math.Exp(y)),
                ({ } spread, _) => evidence.Profile(knownMean, spread, factor),
            };

            return At(knownSpread is null || factor is null ? LogScaleSearch.Minimum(y => At(y).Deviance) : 0);
        }

        var bestX = knownScatter is (not null, not null) ? 0 : LogScaleSearch.Minimum(x => BestAt(x).Deviance);
        var best = BestAt(bestX);
        var model = new WienerModel(
            known.DriftMean ?? best.DriftMean * driftUnit,
            known.DriftSd ?? Math.Sqrt(best.DriftVariance) * driftUnit,
            known.Diffusion ?? Math.Sqrt(best.Factor * Scatter(bestX).Diffusion) * diffusionUnit,
            known.Noise ?? Math.Sqrt(best.Factor * Scatter(bestX).Noise) * steps.ValueUnit);
        return (model, Math.Sqrt(best.MeanVariance) * driftUnit, best.Deviance + (2 * steps.Count * Math.Log(steps.ValueUnit)));
    }

    private static double? Square(double? value) => value * value;
}
