using MathNet.Numerics.Distributions;
using Rams.Reliability.LifeData;
using static Rams.Analyses.FailureData.DataFigures;

namespace Rams.Analyses.FailureData;

/// <summary>The plots by which a fit is checked against its sample (Vatn 2007, section 14.5; Venkataramana et al.).</summary>
/// <param name="observed">The name of the estimate that needs no distribution.</param>
internal sealed class LifePlots(LifeResult result, LifeSample sample, string observed)
{
    private const int FitsShown = 3;

    private readonly double entry = sample.Observations.Min(life => life.Entry);
    private readonly double oldest = sample.Observations.Max(life => life.HasFailed ? life.Latest : life.Earliest);
    private readonly List<SurvivalStep> steps = Thinned(result.Survival);
    private readonly Axis age = new("Age", result.Unit);

    public IEnumerable<Plot> All() => steps.Count == 0 ? [] : new[]
    {
        Survival(),
        Paper(LifeFamily.Weibull, "ln(−ln(survival))", survival => Math.Log(-Math.Log(survival))),
        Paper(LifeFamily.Lognormal, "Normal score of the share failed", survival => -Normal.InvCDF(0, 1, survival)),
        new("Cumulative hazard", age, new("Cumulative hazard"), [Observed("Nelson-Aalen", 0, step => step.CumulativeHazard), .. Fitted(entry, SinceEntry)]),
        result.Fits.Count == 0 ? null : new("Hazard", age, new("Failure rate", Per(result.Unit)), [.. Fitted(oldest / 61, (life, at) => life.Hazard(at))]),
        TimeOnTest(),
    }.OfType<Plot>();

    private double SinceEntry(Lifetime life, double at) => life.CumulativeHazard(at) - life.CumulativeHazard(entry);

    private Lifetime? Find(LifeFamily family) => result.Fits.FirstOrDefault(fit => fit.Distribution == family)?.Lifetime;

    private IEnumerable<PlotLine> Fitted(double from, Func<Lifetime, double, double> height) =>
        result.Fits.Take(FitsShown).Select(fit => Curve(LifeReport.NameOf(fit.Distribution), from, oldest, at => height(fit.Lifetime, at)));

    private PlotLine Observed(string name, double start, Func<SurvivalStep, double> height) =>
        new(name, [new(entry, start), .. steps.Select(step => new PlotPoint(step.Age, height(step))), new(oldest, height(steps[^1]))]) { Style = PlotStyle.Steps };

    private Plot Survival() => new(
        "Survival",
        age,
        new("Share that survives"),
        [
            Observed(observed, 1, step => step.Survival.Value),
            .. Fitted(entry, (life, at) => Math.Exp(-SinceEntry(life, at))),
            .. Band([.. steps.Select(step => (step.Age, step.Survival)), (oldest, steps[^1].Survival)], result.Confidence),
        ]);

    /// <summary>Axes on which one family is a straight line. An exact failure is plotted halfway down its step (Meeker and Escobar 1998).</summary>
    private Plot? Paper(LifeFamily family, string axis, Func<double, double> scale)
    {
        if (Find(family) is not { } life)
        {
            return null;
        }

        var positions = result.Survival.Select((step, i) =>
            (step.Age, Survival: sample.HasIntervals ? step.Survival.Value : (step.Survival.Value + (i == 0 ? 1 : result.Survival[i - 1].Survival.Value)) / 2));
        var name = LifeReport.NameOf(family);
        return new Plot(
            $"Probability plot, {name}",
            age with { IsLogarithmic = true },
            new(axis),
            [
                PlotLine.Of("Failures", Thinned([.. positions]), point => point.Age, point => scale(point.Survival * life.Survival(entry))) with { Style = PlotStyle.Points },
                LogCurve(name, steps[0].Age, oldest, at => scale(life.Survival(at))),
            ]);
    }

    private Plot? TimeOnTest()
    {
        // The transform describes a sample in which every life is seen whole.
        var shape = sample.Observations.All(life => life is { IsExact: true, Entry: 0 }) ? Find(LifeFamily.Weibull)?.Parameters[0].Value : null;
        return result.TotalTimeOnTest.Count < 2 ? null : new Plot(
            "Total time on test: above the diagonal for items that age",
            new("Share of the failures"),
            new("Share of the time on test"),
            [
                PlotLine.Of("Failures", Thinned(result.TotalTimeOnTest), point => point.Failures, point => point.TimeOnTest) with { Style = PlotStyle.Points },
                .. shape is { } known ? (PlotLine[])[Curve("Weibull", 0, 1, share => SurvivalCurve.WeibullTimeOnTest(known, share))] : [],
                new("Constant rate", [new(0, 0), new(1, 1)]) { Style = PlotStyle.Dashed },
            ]);
    }
}
