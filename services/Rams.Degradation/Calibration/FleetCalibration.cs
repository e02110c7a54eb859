using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Conditions;
using Rams.Reliability.Degradation;

namespace Rams.Degradation.Calibration;

/// <summary>Decides a fleet's parameters: configured ones win, and the rest are learned.</summary>
internal static class FleetCalibration
{
    // With fewer steps between readings than this, the scatter is known to no better than about a sixth.
    private const int StepsForConfidence = 20;

    public static KnownParameters Configured(Indicator indicator) =>
        new(indicator.Model?.Drift?.Mean, indicator.Model?.Drift?.Sd, indicator.Model?.Diffusion, indicator.Model?.Noise);

    /// <param name="previous">The model in force, whose version is kept unless the parameters change.</param>
    public static FleetModel Calibrate(string className, Indicator indicator, FleetSurvey survey, FleetModel? previous)
    {
        var known = Configured(indicator);
        var fit = WienerFit.Learn(survey.Paths, known);
        var model = new FleetModel
        {
            Class = className,
            Indicator = indicator.Name,
            Version = previous?.Version ?? 0,
            Kind = ModelKind.Wiener,
            ClockUnit = SeriesClock.UnitOf(indicator),
            DriftMean = Parameter(known.DriftMean, fit?.Model.DriftMean, Origin.Learned),
            DriftMeanError = known.DriftMean is null ? fit?.DriftMeanError : null,
            DriftSd = Parameter(known.DriftSd, fit?.Model.DriftSd, fit is { DriftSdIsDefault: true } ? Origin.Default : Origin.Learned),
            Diffusion = Parameter(known.Diffusion, fit?.Model.Diffusion, Origin.Learned),
            Noise = Parameter(known.Noise, fit?.Model.Noise, Origin.Learned),
            StartLevel = survey.StartLevel,
            UsagePerDay = survey.UsagePerDay,
            Assets = known.IsComplete ? 0 : survey.Assets,
            Readings = known.IsComplete ? 0 : survey.Paths.Sum(path => (long)path.Count),
            Note = known.IsComplete ? null : NoteOn(fit, known, survey),
        };
        return previous is not null && Parameters(previous) == Parameters(model) ? model : model with { Version = model.Version + 1 };
    }

    private static ModelParameter? Parameter(double? configured, double? fitted, Origin origin) =>
        configured is { } given ? new ModelParameter(given, Origin.Configured)
        : fitted is { } value ? new ModelParameter(value, origin)
        : null;

    // The note counts, because conditions repeat it and are rebuilt only for a new version.
    private static (ModelParameter?, double?, ModelParameter?, ModelParameter?, ModelParameter?, string?) Parameters(FleetModel model) =>
        (model.DriftMean, model.DriftMeanError, model.DriftSd, model.Diffusion, model.Noise, model.Note);

    private static string? NoteOn(WienerFit? fit, KnownParameters known, FleetSurvey survey)
    {
        if (fit is null)
        {
            return "Too little data to learn how this indicator degrades. Send three readings of one asset as its clock advances, or configure the model.";
        }

        var learnsScatter = known.Diffusion is null || known.Noise is null;
        if (learnsScatter && survey.Paths.Sum(path => path.Count - 1) < StepsForConfidence)
        {
            return "The model is learned from few readings, so its intervals may be too narrow.";
        }

        return fit.DriftSdIsDefault ? "Too few assets show how the drift varies, so a wide spread is assumed." : null;
    }
}
