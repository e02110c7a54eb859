using System.Text.Json.Serialization;
using Rams.Reliability.LifeData;
using Rams.Reliability.Rates;

namespace Rams.Analyses.FailureData;

/// <param name="Fits">The best first.</param>
/// <param name="ConstantRate">With its exact chi-square interval.</param>
/// <param name="SurvivalMethod">kaplanMeier or turnbull.</param>
internal sealed record LifeResult(
    string? Unit,
    double Confidence,
    long Items,
    long Failures,
    IReadOnlyList<FittedLife> Fits,
    IReadOnlyList<UnfittedLife> NotFitted,
    Estimate? ConstantRate,
    string SurvivalMethod,
    IReadOnlyList<SurvivalStep> Survival,
    IReadOnlyList<TttPoint> TotalTimeOnTest,
    IReadOnlyList<string> Notes);

/// <param name="Weight">Its share of the evidence among the fits.</param>
/// <param name="Mean">Null where it overflows, as may the other ages.</param>
/// <param name="B10">The age by which a tenth has failed.</param>
internal sealed record FittedLife(
    LifeFamily Distribution,
    IReadOnlyDictionary<string, double> Parameters,
    double LogLikelihood,
    double Aic,
    double Weight,
    BoundsMethod BoundsMethod,
    IReadOnlyDictionary<string, Bounds> Bounds,
    Estimate? Mean,
    Estimate? Median,
    Estimate? B10,
    [property: JsonIgnore] Lifetime Lifetime);

internal sealed record UnfittedLife(LifeFamily Distribution, string Reason);

/// <summary>Both are shares of their totals.</summary>
internal sealed record TttPoint(double Failures, double TimeOnTest);
