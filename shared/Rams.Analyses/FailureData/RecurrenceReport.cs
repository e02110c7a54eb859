using Rams.Reliability.Recurrence;
using static Rams.Analyses.FailureData.DataFigures;

namespace Rams.Analyses.FailureData;

internal static class RecurrenceReport
{
    private const int MeanRows = 12;
    private const int FitsShown = 3;

    /// <param name="start">The least age under observation, from which events are counted.</param>
    public static Report Of(RecurrenceResult result, double start) => new("Recurrent events")
    {
        Figures =
        [
            new("Systems", result.Systems),
            new("Events", result.Events),
            new("Time observed", result.Exposure, result.Unit),
            new("Rate, if constant", result.ConstantRate.Value, Per(result.Unit)),
            new("Its lower bound", result.ConstantRate.Lower, Per(result.Unit)),
            new("Its upper bound", result.ConstantRate.Upper, Per(result.Unit)),
        ],
        Tables = [.. Tables(result).Where(table => table.Rows.Count > 0)],
        Plots = result.Events == 0 ? [] : [NelsonAalen(result, start), Duane(result, start)],
        Notes =
        [
            .. result.Notes,
            .. result.NotFitted.GroupBy(each => each.Reason, each => NameOf(each.Model), (reason, names) => $"Not fitted: {string.Join(", ", names)}. {reason}"),
            $"Bounds are two-sided at {Percent(result.Confidence)}: likelihood ratio for the fits; exact chi-square for the constant rate; "
                + $"{(result.MeanCumulativeBounds == "poisson" ? "Poisson variance" : "Lawless and Nadeau's variance")} on the log scale for Nelson-Aalen.",
        ],
    };

    private static string NameOf(IntensityLaw law) => law switch
    {
        IntensityLaw.PowerLaw => "power law",
        IntensityLaw.LogLinear => "log-linear",
        _ => law.ToString().ToLowerInvariant(),
    };

    private static ReportTable[] Tables(RecurrenceResult result) =>
    [
        ReportTable.Of(
            "Trend tests",
            new (string Name, TrendTest? Test)[] { ("Laplace", result.TrendTests.Laplace), ("Robust Laplace", result.TrendTests.RobustLaplace), ("MIL-HDBK-189", result.TrendTests.MilitaryHandbook) }
                .Where(row => row.Test is not null),
            ("Test", row => row.Name),
            ("Statistic", row => row.Test?.Statistic),
            ("Leans", row => row.Test?.IsRising is true ? "rising" : "falling"),
            ("p-value", row => row.Test?.PValue)),
        ReportTable.Of(
            "Models, the best first",
            result.Fits,
            ("Model", fit => NameOf(fit.Model)),
            ("Log-likelihood", fit => fit.LogLikelihood),
            ("AIC above the best", fit => Math.Round(fit.Aic - result.Fits[0].Aic, 2)),
            ("Weight (%)", fit => Math.Round(100 * fit.Weight, 1))),
        ReportTable.Of(
            $"Estimates, with {Percent(result.Confidence)} bounds on shape and growth",
            result.Fits.SelectMany(fit => fit.Parameters, (fit, parameter) => (fit.Model, Name: parameter.Key, parameter.Value, Bounds: fit.Bounds.GetValueOrDefault(parameter.Key))),
            ("Model", row => NameOf(row.Model)),
            ("Figure", row => row.Name),
            ("Estimate", row => row.Value),
            ("Lower", row => row.Bounds?.Lower),
            ("Upper", row => row.Bounds?.Upper)),
        ReportTable.Of(
            result.MeanCumulative.Count > MeanRows ? $"Events per system, at {MeanRows} of {result.MeanCumulative.Count} ages" : "Events per system",
            Thinned(result.MeanCumulative, MeanRows),
            (Heading("Age", result.Unit), step => step.Age),
            ("Systems", step => step.Systems),
            ("Events", step => step.Mean.Value),
            ("Lower", step => step.Mean.Lower),
            ("Upper", step => step.Mean.Upper)),
    ];

    private static Plot NelsonAalen(RecurrenceResult result, double start)
    {
        var steps = Thinned(result.MeanCumulative);
        return new Plot(
            "Nelson-Aalen: bends upwards for systems that deteriorate",
            new("Age", result.Unit),
            new("Events per system"),
            [
                new("Observed", [new(start, 0), .. steps.Select(step => new PlotPoint(step.Age, step.Mean.Value))]) { Style = PlotStyle.Steps },
                .. result.Fits.Take(FitsShown).Select(fit => Curve(NameOf(fit.Model), start, steps[^1].Age, age => fit.Fit.ExpectedEvents(age) - fit.Fit.ExpectedEvents(start))),
                .. Band([.. steps.Select(step => (step.Age, step.Mean))], result.Confidence),
            ]);
    }

    private static Plot Duane(RecurrenceResult result, double start)
    {
        var steps = Thinned(result.MeanCumulative);
        var (law, name) = result.Fits.FirstOrDefault(fit => fit.Model == IntensityLaw.PowerLaw) is { } power ? (power.Fit, NameOf(power.Model)) : (result.Fits[0].Fit, NameOf(result.Fits[0].Model));
        return new Plot(
            "Duane: straight for a power law, and falling for systems that deteriorate",
            new("Age", result.Unit, IsLogarithmic: true),
            new("Cumulative MTBF", result.Unit, IsLogarithmic: true),
            [
                PlotLine.Of("Observed", steps, step => step.Age, step => (step.Age - start) / step.Mean.Value) with { Style = PlotStyle.Points },
                LogCurve(name, steps[0].Age, steps[^1].Age, age => (age - start) / (law.ExpectedEvents(age) - law.ExpectedEvents(start))),
            ]);
    }
}
