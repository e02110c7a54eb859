using System.Collections.Concurrent;
using Rams.Reliability.Degradation;
using Rams.Reliability.Grades;

namespace Rams.Reliability.Backtesting;

/// <summary>One branch and perfect inspection, so an asset's last grade tells all.</summary>
internal sealed class GradeForecaster(GradeFit fit, GradeScale scale, Limit limit, string choice) : Forecaster
{
    private readonly ConcurrentDictionary<(int Grade, double P), double?> lives = [];
    private readonly ConcurrentDictionary<(int Grade, double Elapsed), GradeChance[]> chances = [];

    public override ForecastModel Model => ForecastModel.Markov;

    public override IReadOnlyList<string> Notes => [choice, .. fit.Notes];

    public override object Parameters => new
    {
        Grades = Enumerable.Range(0, fit.Chain.States).Select(scale.ValueOf),
        fit.Chain.Branches[0].Rates,
        fit.Chain.RateUncertainty,
        fit.LogLikelihood,
    };

    public static GradeForecaster? Learn(IReadOnlyList<DegradationPath> fleet, Limit limit, string choice) =>
        GradeScale.Of(fleet, limit) is { } scale
        && GradeFit.Learn(fleet.Select(path => new GradePath(path.Clock.ToArray(), path.Values.ToArray().Select(scale.GradeOf))), scale.Steps + 1) is { } fit
            ? new(fit, scale, limit, choice)
            : null;

    public override Prospect Follow(DegradationPath path, int readings)
    {
        var grade = scale.GradeOf(path.Values[readings - 1]);
        return new(
            path.Values[readings - 1],
            p => lives.GetOrAdd((grade, p), _ => fit.Chain.LifeQuantile(fit.Chain.Start(grade), scale.GradeOf(limit.Value), p)),
            (elapsed, p) => Quantile(Chances(grade, elapsed), p),
            Enumerable.Range(1, readings - 1).Count(i => scale.GradeOf(path.Values[i]) < scale.GradeOf(path.Values[i - 1]) && path.Work.All(work => work.ReadingsBefore != i)),
            elapsed => Chances(grade, elapsed));
    }

    private static double Quantile(GradeChance[] grades, double p)
    {
        var below = 0.0;
        return grades.OrderBy(chance => chance.Grade).FirstOrDefault(chance => (below += chance.Probability) >= p)?.Grade ?? grades.Max(chance => chance.Grade);
    }

    private GradeChance[] Chances(int grade, double elapsed) => chances.GetOrAdd(
        (grade, elapsed),
        _ => [.. fit.Chain.Probabilities(fit.Chain.Start(grade), elapsed).Select((probability, i) => new GradeChance(scale.ValueOf(i), probability))]);
}
