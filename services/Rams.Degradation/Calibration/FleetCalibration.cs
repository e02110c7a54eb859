using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Conditions;

namespace Rams.Degradation.Calibration;

/// <summary>Decides a fleet's model: configured parameters win, and the rest are learned.</summary>
internal static class FleetCalibration
{
    public static bool IsFullyConfigured(Indicator indicator) => indicator.Model is { Kind: ModelKind.Markov } markov
        ? markov.Rates is not null || markov.Branches is not null
        : WearCalibration.Configured(indicator).IsComplete;

    /// <param name="previous">The model in force, whose version is kept unless the parameters change.</param>
    public static FleetModel Calibrate(string className, Indicator indicator, FleetSurvey survey, FleetModel? previous)
    {
        var learns = !IsFullyConfigured(indicator);
        var surveyed = new FleetModel
        {
            Class = className,
            Indicator = indicator.Name,
            Version = previous?.Version ?? 0,
            Kind = indicator.Model?.Kind ?? ModelKind.Wiener,
            ClockUnit = SeriesClock.UnitOf(indicator),
            StartLevel = indicator.Model?.StartLevel ?? survey.StartLevel,
            BestLevel = survey.BestLevel,
            UsagePerDay = survey.UsagePerDay,
            Assets = learns ? survey.Assets : 0,
            Readings = learns ? survey.Histories.Sum(path => (long)path.Count) : 0,
        };
        var model = surveyed.Kind == ModelKind.Markov ? GradeCalibration.Fit(surveyed, indicator, survey) : WearCalibration.Fit(surveyed, indicator, survey);
        return previous is not null && RamsJson.AreSame(InForce(previous), InForce(model)) ? model : model with { Version = model.Version + 1 };
    }

    // All that conditions rest on or repeat, since they are rebuilt only for a new version.
    private static FleetModel InForce(FleetModel model) => model with { StartLevel = null, BestLevel = null, UsagePerDay = null, Assets = 0, Readings = 0, Reasons = [] };
}
