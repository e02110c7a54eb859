namespace Rams.Analyses.Systems;

/// <summary>Where a curve is worked out, and how a figure that does not exist is written.</summary>
internal static class Curves
{
    public const int Steps = 55;

    public static IEnumerable<double> UpTo(double horizon) => Enumerable.Range(0, Steps + 1).Select(step => horizon * ((double)step / Steps));

    /// <summary>From a tenth of a value to ten times it, evenly on a logarithmic scale.</summary>
    public static IEnumerable<double> Around(double value) => Enumerable.Range(-11, 23).Select(step => value * Math.Pow(10, step / 11.0));

    public static double? OrNull(this double value) => double.IsFinite(value) ? value : null;
}
