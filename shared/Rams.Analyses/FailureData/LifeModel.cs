using Rams.Contracts.Api;
using Rams.Formats.Lives;
using Rams.Reliability.LifeData;
using Rams.Reliability.Rates;
using static System.FormattableString;

namespace Rams.Analyses.FailureData;

/// <summary>Which distribution the lives of like items follow.</summary>
internal sealed record LifeModel : IAnalysisModel<LifeResult>
{
    public required IReadOnlyList<LifeRow> Lifetimes { get; init; }

    /// <summary>That of every age. It only labels the results.</summary>
    public string? Unit { get; init; }

    public double Confidence { get; init; } = DataFigures.UsualConfidence;

    /// <summary>What was assumed in gathering the lifetimes.</summary>
    internal IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>Keeps one request from holding the service for minutes.</summary>
    internal int MaxRows { get; init; } = 50_000;

    internal Action<string>? Progress { get; init; }

    public LifeResult Run()
    {
        var confidence = DataFigures.Confidence(Confidence);
        DataFigures.AtMost(MaxRows, Lifetimes.Count, "lifetimes", "rows. Merge equal ones with 'count', or give them to 'rams life' as a table.");
        var sample = Sample();
        var (fits, unfitted) = (new List<LifeFit>(), new List<UnfittedLife>());
        foreach (var family in Enum.GetValues<LifeFamily>())
        {
            Progress?.Invoke($"Fitting the {LifeReport.NameOf(family)} distribution");
            if (LifeFit.TryFit(sample, family, out var fit, out var reason))
            {
                fits.Add(fit);
            }
            else
            {
                unfitted.Add(new(family, reason));
            }
        }

        var weightOf = DataFigures.Weights([.. fits.Select(fit => fit.Aic)]);
        List<FittedLife> ranked = [.. fits.OrderBy(fit => fit.Aic).Select(fit => Summarise(fit, weightOf(fit.Aic), confidence))];
        var survival = SurvivalCurve.Of(sample, confidence);
        return new LifeResult(
            Unit,
            confidence,
            sample.Items,
            sample.Failures,
            ranked,
            unfitted,
            sample.ConstantRate?.Interval(confidence),
            sample.HasIntervals ? "turnbull" : "kaplanMeier",
            survival,
            [.. SurvivalCurve.TotalTimeOnTest(sample).Select(point => new TttPoint(point.Failures, point.TimeOnTest))],
            [.. Remarks, .. LifeVerdicts.On(sample, ranked, survival, confidence)]);
    }

    public Report Describe(LifeResult result) => LifeReport.Of(result, Sample());

    private static FittedLife Summarise(LifeFit fit, double weight, double confidence)
    {
        static Estimate? IfFinite(Estimate age) => double.IsFinite(age.Value) ? age : null;
        var (life, bounds) = (fit.Lifetime, fit.Bounds(confidence));
        return new FittedLife(
            life.Family,
            life.Parameters.ToDictionary(),
            fit.LogLikelihood,
            fit.Aic,
            weight,
            bounds.Method,
            life.Parameters.Zip(bounds.Parameters(), (parameter, estimate) => (parameter.Name, Bounds.Of(estimate))).ToDictionary(),
            IfFinite(bounds.Mean()),
            IfFinite(bounds.Quantile(0.5)),
            IfFinite(bounds.Quantile(0.1)),
            life);
    }

    private static LifeObservation ObservationOf(LifeRow row) => row switch
    {
        { Event: LifeEvent.Censored } => LifeObservation.Survival(row.Time, row.Entry, row.Count),
        { From: { } from } => LifeObservation.FailureBetween(Math.Max(from, row.Entry), row.Time, row.Entry, row.Count),
        { Event: LifeEvent.Left } => LifeObservation.FailureBefore(row.Time, row.Entry, row.Count),
        _ => LifeObservation.Failure(row.Time, row.Entry, row.Count),
    };

    private LifeSample Sample()
    {
        ModelFields.Refuse(Lifetimes.Index().Where(row => row.Item.Problem() is not null).Take(20).Select(row => new InputProblem(Invariant($"lifetimes[{row.Index}]"), row.Item.Problem() ?? "")));
        var sample = new LifeSample(Lifetimes.Where(row => row.Count > 0).Select(ObservationOf));
        return sample.Items > 0 ? sample : throw new InvalidInputException("lifetimes", "There is no item. Give at least one, with its time and event.");
    }
}
