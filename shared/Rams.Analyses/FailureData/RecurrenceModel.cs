using Rams.Contracts.Api;
using Rams.Formats.Lives;
using Rams.Formats.Text;
using Rams.Reliability.Rates;
using Rams.Reliability.Recurrence;
using static System.FormattableString;

namespace Rams.Analyses.FailureData;

/// <summary>Whether repairable systems fail more often as they age.</summary>
internal sealed record RecurrenceModel : IAnalysisModel<RecurrenceResult>
{
    public required IReadOnlyList<RepairedSystem> Systems { get; init; }

    /// <summary>That of every age. It only labels the results.</summary>
    public string? Unit { get; init; }

    public double Confidence { get; init; } = DataFigures.UsualConfidence;

    /// <summary>What was assumed in gathering the events.</summary>
    internal IReadOnlyList<string> Remarks { get; init; } = [];

    public RecurrenceResult Run()
    {
        var confidence = DataFigures.Confidence(Confidence);
        DataFigures.AtMost(1_000_000, Systems.Sum(system => system.Events.Count), "systems", "events. Analyse a part of the fleet.");
        ModelFields.Refuse(Systems.Index().Where(each => each.Item.Problem() is not null).Take(20).Select(each => new InputProblem(Invariant($"systems[{each.Index}]"), each.Item.Problem() ?? "")));
        List<EventHistory> systems = [.. Systems.Select(system => new EventHistory(system.Events, system.End, system.Start))];
        var (events, exposure) = (systems.Sum(system => system.Events.Count), systems.Sum(system => system.End - system.Start));
        if (exposure == 0)
        {
            throw new InvalidInputException("systems", "No system was observed for any time. Give at least one, with its events and its end.");
        }

        var (fits, unfitted) = (new List<IntensityFit>(), new List<UnfittedIntensity>());
        foreach (var law in Enum.GetValues<IntensityLaw>())
        {
            if (IntensityFit.TryFit(systems, law, out var fit, out var reason))
            {
                fits.Add(fit);
            }
            else
            {
                unfitted.Add(new(law, reason));
            }
        }

        var weightOf = DataFigures.Weights([.. fits.Select(fit => fit.Aic)]);
        var tests = new TrendTests(TrendTest.Laplace(systems), TrendTest.RobustLaplace(systems), TrendTest.MilitaryHandbook(systems));
        var mean = new MeanCumulativeFunction(systems, confidence);
        return new RecurrenceResult(
            Unit,
            confidence,
            systems.Count,
            events,
            exposure,
            [.. fits.OrderBy(fit => fit.Aic).Select(fit => new FittedIntensity(fit.Law, fit.Parameters.ToDictionary(), fit.LogLikelihood, fit.Aic, weightOf(fit.Aic), BoundsOf(fit, confidence), fit))],
            unfitted,
            new ConstantRate(events, exposure).Interval(confidence),
            tests,
            mean.IsRobust ? "lawlessNadeau" : "poisson",
            mean.Steps,
            [.. Remarks, .. Verdicts(systems, events, tests, confidence)]);
    }

    public Report Describe(RecurrenceResult result) => RecurrenceReport.Of(result, Systems.Min(system => system.Start));

    private static Dictionary<string, Bounds> BoundsOf(IntensityFit fit, double confidence) =>
        fit.Trend(confidence) is { } trend ? new() { [fit.Law == IntensityLaw.PowerLaw ? "shape" : "growth"] = Bounds.Of(trend) } : [];

    private IEnumerable<string> Verdicts(List<EventHistory> systems, int events, TrendTests tests, double confidence)
    {
        if (events < DataFigures.FewestFailures)
        {
            yield return $"Too little data: with fewer than {DataFigures.FewestFailures} events, go by the bounds of the constant rate.";
        }
        else if ((tests.RobustLaplace ?? tests.Laplace) is { } test)
        {
            var basis = $"by the {(tests.RobustLaplace is null ? "" : "robust ")}Laplace test at the {DataFigures.Percent(1 - confidence)} level";
            yield return test.PValue >= 1 - confidence ? $"No trend is shown {basis}."
                : test.IsRising ? $"The systems deteriorate: events grow more frequent with age, {basis}."
                : $"The systems improve: events grow less frequent with age, {basis}.";
        }

        if (Systems.Where(system => system.End is null).ToList() is { Count: > 0 } open)
        {
            var names = string.Concat(open.Where(system => system.Name?.Length > 0).Take(5).Select((system, i) => $"{(i == 0 ? ", such as" : ",")} {Wording.Quote(system.Name ?? "")}"));
            yield return $"Systems with no end of observation: {open.Count}{names}. Each is taken to end with its last event, which overstates the rate if it ran on.";
        }

        // An odd tie comes from rounding.
        if (systems.Sum(system => system.Events.Distinct().Count()) < 0.95 * events)
        {
            yield return "Some events of one system share an age, which a Poisson process rules out. The bounds of the fits and of the constant rate are too narrow, and only the robust test holds.";
        }
    }
}
