using System.Text.Json.Serialization;
using Rams.Reliability.Rates;
using Rams.Reliability.Recurrence;

namespace Rams.Analyses.FailureData;

/// <param name="Fits">The best first.</param>
/// <param name="ConstantRate">With its exact chi-square interval.</param>
/// <param name="MeanCumulativeBounds">lawlessNadeau or poisson.</param>
internal sealed record RecurrenceResult(
    string? Unit,
    double Confidence,
    int Systems,
    int Events,
    double Exposure,
    IReadOnlyList<FittedIntensity> Fits,
    IReadOnlyList<UnfittedIntensity> NotFitted,
    Estimate ConstantRate,
    TrendTests TrendTests,
    string MeanCumulativeBounds,
    IReadOnlyList<CumulativeStep> MeanCumulative,
    IReadOnlyList<string> Notes);

/// <param name="Bounds">By the likelihood ratio, of the power law's shape and the log-linear growth.</param>
internal sealed record FittedIntensity(
    IntensityLaw Model,
    IReadOnlyDictionary<string, double> Parameters,
    double LogLikelihood,
    double Aic,
    double Weight,
    IReadOnlyDictionary<string, Bounds> Bounds,
    [property: JsonIgnore] IntensityFit Fit);

internal sealed record UnfittedIntensity(IntensityLaw Model, string Reason);

internal sealed record TrendTests(TrendTest? Laplace, TrendTest? RobustLaplace, TrendTest? MilitaryHandbook);
