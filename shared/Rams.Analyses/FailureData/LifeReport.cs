using Rams.Reliability.LifeData;
using static Rams.Analyses.FailureData.DataFigures;

namespace Rams.Analyses.FailureData;

internal static class LifeReport
{
    private const int SurvivalRows = 12;

    public static string NameOf(LifeFamily family) => family switch
    {
        LifeFamily.Weibull => "Weibull",
        LifeFamily.InverseGaussian => "inverse Gaussian",
        _ => family.ToString().ToLowerInvariant(),
    };

    public static Report Of(LifeResult result, LifeSample sample)
    {
        var (unit, observed) = (result.Unit, sample.HasIntervals ? "Turnbull" : "Kaplan-Meier");
        return new Report("Life data")
        {
            Figures =
            [
                new("Items", result.Items),
                new("Failures", result.Failures),
                .. result.ConstantRate is { } rate
                    ? (Figure[])[new("Rate, if constant", rate.Value, Per(unit)), new("Its lower bound", rate.Lower, Per(unit)), new("Its upper bound", rate.Upper, Per(unit))]
                    : [],
            ],
            Tables = [.. new[] { Ranking(result), Estimates(result), Survival(result, observed) }.Where(table => table.Rows.Count > 0)],
            Plots = [.. new LifePlots(result, sample, observed).All()],
            Notes =
            [
                .. result.Notes,
                .. result.NotFitted.Where(_ => result.Failures > 0).GroupBy(each => each.Reason, each => NameOf(each.Distribution), (reason, names) => $"Not fitted: {string.Join(", ", names)}. {reason}"),
                $"Bounds are two-sided at {Percent(result.Confidence)}: {string.Join("; ", Methods(result, sample))}. A missing bound is one that the data do not set.",
            ],
        };
    }

    private static IEnumerable<string> Methods(LifeResult result, LifeSample sample) => new[]
    {
        result.Fits is [var fit, ..] ? fit.BoundsMethod == BoundsMethod.Wald ? "Wald's on the log scale for the fits" : "likelihood ratio for the fits" : null,
        sample.HasIntervals ? "none for Turnbull's estimate" : "exact chi-square for the constant rate",
        sample.HasIntervals || result.Failures == 0 ? null : "Greenwood's on the log-log scale for Kaplan-Meier",
    }.OfType<string>();

    private static ReportTable Ranking(LifeResult result) => ReportTable.Of(
        "Distributions, the best first",
        result.Fits,
        ("Distribution", fit => NameOf(fit.Distribution)),
        ("Log-likelihood", fit => fit.LogLikelihood),
        ("AIC above the best", fit => Math.Round(fit.Aic - result.Fits[0].Aic, 2)),
        ("Weight (%)", fit => Math.Round(100 * fit.Weight, 1)),
        (Heading("B10", result.Unit), fit => fit.B10?.Value),
        (Heading("Median", result.Unit), fit => fit.Median?.Value),
        (Heading("Mean", result.Unit), fit => fit.Mean?.Value));

    private static ReportTable Estimates(LifeResult result) => ReportTable.Of(
        $"Estimates with {Percent(result.Confidence)} bounds",
        result.Fits.SelectMany(
            fit => fit.Parameters
                .Where(parameter => parameter.Key != "mean")
                .Select(parameter => (Name: parameter.Key, Value: (double?)parameter.Value, fit.Bounds[parameter.Key].Lower, fit.Bounds[parameter.Key].Upper))
                .Append((Name: Heading("B10", result.Unit), fit.B10?.Value, fit.B10?.Lower, fit.B10?.Upper))
                .Append((Name: Heading("mean", result.Unit), fit.Mean?.Value, fit.Mean?.Lower, fit.Mean?.Upper)),
            (fit, figure) => (fit.Distribution, Figure: figure)),
        ("Distribution", row => NameOf(row.Distribution)),
        ("Figure", row => row.Figure.Name),
        ("Estimate", row => row.Figure.Value),
        ("Lower", row => row.Figure.Lower),
        ("Upper", row => row.Figure.Upper));

    private static ReportTable Survival(LifeResult result, string observed) => ReportTable.Of(
        result.Survival.Count > SurvivalRows ? $"{observed} survival, at {SurvivalRows} of {result.Survival.Count} ages" : $"{observed} survival",
        Thinned(result.Survival, SurvivalRows),
        (Heading("Age", result.Unit), step => step.Age),
        ("At risk", step => step.AtRisk),
        ("Survival", step => step.Survival.Value),
        ("Lower", step => step.Survival.Lower),
        ("Upper", step => step.Survival.Upper));
}
