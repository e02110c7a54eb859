using Rams.Contracts.Api;
using Rams.Reliability.Rates;
using static System.FormattableString;

namespace Rams.Analyses.FailureData;

/// <summary>Two-sided bounds. One that the data do not set is null.</summary>
internal sealed record Bounds(double? Lower, double? Upper)
{
    public static Bounds Of(Estimate estimate) => new(estimate.Lower, estimate.Upper);
}

/// <summary>What the analyses of failure data share.</summary>
internal static class DataFigures
{
    public const double UsualConfidence = 0.9;
    public const int FewestFailures = 5;

    private const int MaxPoints = 400;
    private const int CurvePoints = 60;

    public static double Confidence(double confidence) => confidence is >= 0.5 and <= 0.9999
        ? confidence
        : throw new InvalidInputException("confidence", Invariant($"{confidence} is out of range. Give a probability from 0.5 to 0.9999, such as 0.9."));

    /// <param name="remedy">Completes "There are more than so many …".</param>
    public static void AtMost(int most, int count, string field, string remedy) =>
        ModelFields.Refuse(count <= most ? [] : [new InputProblem(field, Invariant($"There are more than {most:N0} {remedy}"))]);

    public static string Percent(double share) => Invariant($"{100 * share:0.##}%");

    public static string Heading(string name, string? unit) => unit is null ? name : $"{name} ({unit})";

    public static string? Per(string? unit) => unit is null ? null : $"/{(unit.Length > 3 && unit.EndsWith('s') ? unit[..^1] : unit)}";

    /// <summary>Akaike weights: each model's share of the evidence.</summary>
    public static Func<double, double> Weights(IReadOnlyList<double> criteria) =>
        aic => Math.Exp((criteria.Min() - aic) / 2) / criteria.Sum(other => Math.Exp((criteria.Min() - other) / 2));

    /// <summary>Evenly spread items, with the first and the last.</summary>
    public static List<T> Thinned<T>(IReadOnlyList<T> items, int most = MaxPoints) =>
        items.Count <= most ? [.. items] : [.. Enumerable.Range(0, most).Select(i => items[(int)((long)i * (items.Count - 1) / (most - 1))])];

    public static PlotLine Curve(string name, double from, double to, Func<double, double> height) =>
        PlotLine.Of(name, Enumerable.Range(0, CurvePoints + 1).Select(i => from + ((to - from) * i / CurvePoints)), x => x, height);

    /// <summary>For a logarithmic axis.</summary>
    public static PlotLine LogCurve(string name, double from, double to, Func<double, double> height) =>
        PlotLine.Of(name, Enumerable.Range(0, CurvePoints + 1).Select(i => from * Math.Pow(to / from, (double)i / CurvePoints)), x => x, height);

    /// <summary>Two broken lines that step with an estimate.</summary>
    public static IEnumerable<PlotLine> Band(IReadOnlyList<(double Age, Estimate Estimate)> steps, double confidence)
    {
        PlotLine Side(string name, Func<Estimate, double?> bound) => PlotLine.Of(
            $"{name} {Percent(confidence)} bound",
            steps.SelectMany((step, i) => new[] { step.Age, steps[Math.Min(i + 1, steps.Count - 1)].Age }, (step, age) => (Age: age, Height: bound(step.Estimate))),
            corner => corner.Age,
            corner => corner.Height ?? double.NaN) with
        { Style = PlotStyle.Dashed };
        return new[] { Side("Lower", estimate => estimate.Lower), Side("Upper", estimate => estimate.Upper) }.Where(line => line.Points.Count > 0);
    }
}
