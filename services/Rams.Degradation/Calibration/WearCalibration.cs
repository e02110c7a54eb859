using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Restorations;
using Rams.Reliability.Cycles;
using Rams.Reliability.Degradation;
using Rams.Reliability.Fluctuations;
using Rams.Reliability.Signals;

namespace Rams.Degradation.Calibration;

/// <summary>Fits the model of a measured indicator, and tells the origin of each parameter.</summary>
internal static class WearCalibration
{
    // With fewer steps between readings than this, the scatter is known to no better than about a sixth.
    private const int StepsForConfidence = 20;

    private const string NoTrend = "The indicator has no lasting trend, so there is no remaining life.";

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

    /// <summary>For each series and year.</summary>
    public static double FalseAlarms(Indicator indicator)
    {
        var configured = indicator.FalseAlarms?.InDays() * Quantity.DaysPerYear;
        return configured > 0 ? configured.Value : FluctuationFit.DefaultFalseAlarms;
    }

    public static FleetModel Fit(FleetModel surveyed, Indicator indicator, FleetSurvey survey)
    {
        var known = Configured(indicator);
        var fit = SignalFit.Learn(survey.Histories, SettingsOf(indicator, known));
        var signal = fit is null ? null : fit.Model with { Factors = survey.Factors };
        var fluctuates = signal is null ? indicator.Behaviour == Behaviour.Fluctuates : signal.Fluctuation is not null;
        var wear = fluctuates ? null : signal?.AsWear();
        return surveyed with
        {
            Kind = wear is null ? surveyed.Kind : wear.Kind == WearKind.Gamma ? ModelKind.Gamma : ModelKind.Wiener,
            Behaviour = fluctuates ? Behaviour.Fluctuates : Behaviour.Wears,
            DriftMean = Parameter(known.DriftMean, wear?.DriftMean),
            DriftMeanError = known.DriftMean is null ? wear?.DriftMeanError : null,
            DriftSd = Parameter(known.DriftSd, wear?.DriftSd, isDefault: fit is { Wear.DriftSdIsDefault: true }),
            Diffusion = Parameter(known.Diffusion, wear?.Diffusion),
            Noise = Parameter(known.Noise, signal?.AsWear().Noise),
            InspectionNoise = Parameter(known.InspectionNoise, wear?.InspectionNoise),
            Shape = Parameter(known.Shape, wear?.Shape, isDefault: wear is { Shape: 1 }),
            Parameters = signal is null ? null : JsonSerializer.SerializeToElement(signal.AsWear(), RamsJson.Compact),
            Effects = signal is { Effects.Count: > 0 } ? [.. signal.Effects.Select(effect => Shown(effect, indicator))] : null,
            Details = signal is null ? null : JsonSerializer.SerializeToElement(signal, RamsJson.Compact),
            Reasons = [.. fit?.Notes ?? [], .. OnFactors(indicator, survey.Factors)],
            Note = fluctuates ? NoTrend : known.IsComplete ? null : NoteOn(fit?.Wear, known, survey),
        };
    }

    private static SignalSettings SettingsOf(Indicator indicator, KnownParameters known) => new(indicator.Upper?.Last(), indicator.Lower?.Last())
    {
        Known = known,
        Wears = indicator.Behaviour is { } behaviour ? behaviour == Behaviour.Wears : indicator.Effects is { Count: > 0 } ? true : null,
        IsOffCalendar = indicator.Clock == Clock.Usage,
        FalseAlarms = FalseAlarms(indicator),
        Effects =
        [
            .. (indicator.Effects ?? []).Select(effect => new KnownEffect(
                WorkEffect.NameOf(effect.Activity),
                effect.Consumes is null ? Restoration.RoleOf(effect.Activity) : WorkRole.Other,
                effect.RestoresTo,
                effect.LevelStep,
                effect.PaceFactor,
                effect.PaceCarry,
                effect.Consumes * indicator.Direction())),
        ],
    };

    private static LearnedEffect Shown(WorkEffect effect, Indicator indicator)
    {
        var given = indicator.Effects?.FirstOrDefault(known => WorkEffect.NameOf(known.Activity) == effect.Activity);
        var usual = WorkEffect.Default(effect.Activity, effect.Role);
        return effect.Role == WorkRole.Other
            ? new LearnedEffect(effect.Activity, effect.Count, null, null, null, null, Parameter(given?.Consumes, Math.Abs(effect.Step)))
            : new LearnedEffect(
                effect.Activity,
                effect.Count,
                Parameter(given?.RestoresTo, effect.Level),
                Parameter(given?.LevelStep, effect.LevelStep, isDefault: effect.LevelStep == usual.LevelStep),
                Parameter(given?.PaceFactor, effect.PaceFactor, isDefault: effect.PaceFactor == usual.PaceFactor),
                Parameter(given?.PaceCarry, effect.PaceCarry, isDefault: effect.PaceCarry == usual.PaceCarry),
                Consumes: null)
            {
                FirstPaceFactor = Parameter(configured: null, effect.FirstPaceFactor),
            };
    }

    private static IEnumerable<string> OnFactors(Indicator indicator, Factors? factors) => indicator.ExplainedBy is not { Count: > 0 } names ? []
        : factors is null ? [$"Too few readings come with values of {string.Join(" and ", names)}, so nothing is explained by them yet."]
        : names.Zip(factors.Slopes, (name, slope) => FormattableString.Invariant($"Each unit of {name} adds {slope:G3} to a reading, which is taken out."));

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
        if (learnsScatter && survey.Paths().Sum(path => path.Count - 1) < StepsForConfidence)
        {
            return "The model is learned from few readings, so treat its intervals with care.";
        }

        return fit.Caution ?? (fit.DriftSdIsDefault ? "Too few assets show how the drift varies, so a wide spread is assumed." : null);
    }
}
