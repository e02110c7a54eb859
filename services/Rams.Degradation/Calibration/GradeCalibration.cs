using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Conditions;
using Rams.Degradation.Estimation;
using Rams.Formats.Definitions;
using Rams.Reliability.Grades;

namespace Rams.Degradation.Calibration;

/// <summary>Fits a Markov chain of condition grades, and tells the origin of its rates.</summary>
internal static class GradeCalibration
{
    public static FleetModel Fit(FleetModel surveyed, Indicator indicator, FleetSurvey survey)
    {
        var model = indicator.Model ?? new IndicatorModel();
        if ((model.Grades ?? GradesSeen(indicator, survey)) is not { } grades)
        {
            return surveyed with { Note = $"The readings show no scale of 2 to {GradeRules.MaxGrades} whole grades up to the failure limit. Send inspections, or set model.grades." };
        }

        var configured = Configured(indicator, model);
        var prior = model.Mttf is { } mttf ? FromLife(indicator, model, grades.Count - 1, SeriesClock.InClockUnits(indicator, mttf)) : null;
        var paths = survey.Paths().Select(path => new GradePath(path.Clock.ToArray(), path.Values.ToArray().Select(value => GradeEstimator.StateOf(grades, value)))).ToList();
        var fit = configured is null && paths.Exists(path => path.Grades.Count > 1) ? GradeFit.Learn(paths, grades.Count, misclassification: model.Misclassification, prior: prior) : null;
        var chain = fit?.Chain ?? (configured ?? prior)?.WithMisclassification(model.Misclassification);
        return surveyed with
        {
            Grades = grades,
            Rates = chain?.Branches is [var only] ? [.. only.Rates.Select(rate => new ModelParameter(rate, fit is null ? Origin.Configured : Origin.Learned))] : null,
            Parameters = chain is null ? null : JsonSerializer.SerializeToElement(chain, RamsJson.Compact),
            Reasons = fit?.Notes ?? [],
            Note = chain is null ? "Too little data to learn how grades worsen. Inspect an asset twice, or set model.mttf or model.rates." : null,
        };
    }

    private static GradeChain? Configured(Indicator indicator, IndicatorModel model) =>
        (model.Rates is { } rates ? [new Branch { Share = 1, Rates = rates }] : model.Branches) is { } branches
            ? new GradeChain([.. branches.Select(branch => new GradeBranch(branch.Share, [.. branch.Rates.Select(rate => SeriesClock.InClockUnits(indicator, rate))]))])
            : null;

    // The grades fix the number of steps, and with it the least spread of life. A smaller one cannot be met.
    private static GradeChain FromLife(Indicator indicator, IndicatorModel model, int steps, double mttf)
    {
        var steady = GradeChain.FromLife(steps, mttf, model.SpeedUp ?? 1);
        return model.LifeSd is { } spread && SeriesClock.InClockUnits(indicator, spread) is var sd && sd > steady.StandardDeviation
            ? GradeChain.FromMoments(steps, mttf, sd, model.SpeedUp ?? 1)
            : steady;
    }

    private static List<double>? GradesSeen(Indicator indicator, FleetSurvey survey)
    {
        var direction = indicator.Upper is null ? -1 : 1;
        var failed = Math.Ceiling(direction * (indicator.Upper ?? indicator.Lower)?.FailureLimit ?? 0);
        var seen = survey.Histories.SelectMany(path => path.Values.ToArray()).Select(value => Math.Round(direction * value));
        var best = seen.Where(grade => failed - grade < GradeRules.MaxGrades).DefaultIfEmpty(failed).Min();
        return best < failed ? [.. Enumerable.Range(0, (int)(failed - best) + 1).Select(step => (direction * (best + step)) + 0.0)] : null;
    }
}
