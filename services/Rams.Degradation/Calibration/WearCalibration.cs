using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Reliability.Degradation;

namespace Rams.Degradation.Calibration;

/// <summary>Fits a Wiener or gamma model, and tells the origin of each parameter.</summary>
internal static class WearCalibration
{
    // With fewer steps between readings than this, the scatter is known to no better than about a sixth.
    private const int StepsForConfidence = 20;

    public static KnownParameters Configured(Indicator indicator) => indicator.Model is not { } model ? default : new()
    {
        Kind = model.Kind switch { ModelKind.Wiener => WearKind.Wiener, ModelKind.Gamma => WearKind.Gamma, _ => null },
        DriftMean = model.Drift?.Mean,
        DriftSd = model.Drift?.Sd,
        Diffusion = model.Diffusion,
        Noise = model.Noise,
        InspectionNoise = model.InspectionNoise,
        Shape = model.Shape,
        Offset = model.Offset,
        Bands = model.Bands?.Select(band => new WearBand(band.From, band.Drift, band.Diffusion)).ToList(),
    };

    public static FleetModel Fit(FleetModel surveyed, Indicator indicator, FleetSurvey survey)
    {
        var known = Configured(indicator);
        var fit = WearFit.Learn(survey.Paths, known, indicator.Upper?.Failure, indicator.Lower?.Failure);
        var wear = fit?.Model;
        return surveyed with
        {
            Kind = wear is null ? surveyed.Kind : wear.Kind == WearKind.Gamma ? ModelKind.Gamma : ModelKind.Wiener,
            DriftMean = Parameter(known.DriftMean, wear?.DriftMean),
            DriftMeanError = known.DriftMean is null ? wear?.DriftMeanError : null,
            DriftSd = Parameter(known.DriftSd, wear?.DriftSd, isDefault: fit is { DriftSdIsDefault: true }),
            Diffusion = Parameter(known.Diffusion, wear?.Diffusion),
            Noise = Parameter(known.Noise, wear?.Noise),
            InspectionNoise = Parameter(known.InspectionNoise, wear?.InspectionNoise),
            Shape = Parameter(known.Shape, wear?.Shape, isDefault: wear is { Shape: 1 }),
            Parameters = wear is null ? null : JsonSerializer.SerializeToElement(wear, RamsJson.Compact),
            Reasons = fit?.Notes ?? [],
            Note = known.IsComplete ? null : NoteOn(fit, known, survey),
        };
    }

    private static ModelParameter? Parameter(double? configured, double? fitted, bool isDefault = false) =>
        configured is { } given ? new ModelParameter(given, Origin.Configured)
        : fitted is { } value ? new ModelParameter(value, isDefault ? Origin.Default : Origin.Learned)
        : null;

    private static string? NoteOn(WearFit? fit, KnownParameters known, FleetSurvey survey)
    {
        if (fit is null)
        {
            return "Too little data to learn how this indicator degrades. Send three readings of one asset, in different hours and as its clock advances, or configure the model.";
        }

        var learnsScatter = known.Diffusion is null || known.Noise is null;
        if (learnsScatter && survey.Paths.Sum(path => path.Count - 1) < StepsForConfidence)
        {
            return "The model is learned from few readings, so treat its intervals with care.";
        }

        return fit.Caution ?? (fit.DriftSdIsDefault ? "Too few assets show how the drift varies, so a wide spread is assumed." : null);
    }
}
