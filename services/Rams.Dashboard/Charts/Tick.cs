namespace Rams.Dashboard.Charts;

/// <summary>A label under lanes.</summary>
/// <param name="Left">In percent of the width.</param>
public sealed record Tick(double Left, string Label)
{
    /// <summary>Round kilometres between two ends.</summary>
    public static IReadOnlyList<Tick> OfKm(double from, double to)
    {
        var axis = ChartAxis.OfNumbers("km", [from, to]);
        var round = Enumerable.Range(0, 20).Select(step => axis.Min + (step * axis.Step)).Where(km => km >= from && km <= to);
        return [.. round.Select(km => new Tick(100 * (km - from) / (to - from), axis.Label(km)))];
    }

    /// <summary>The style that puts something at its place across a lane, both in percent.</summary>
    public static string Place(double left, double width) => FormattableString.Invariant($"left:{left:0.##}%;width:{width:0.##}%");
}
