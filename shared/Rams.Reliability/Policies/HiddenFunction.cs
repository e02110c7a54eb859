using Rams.Reliability.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>A function whose failure nobody notices until it is tested (Vatn 2007, table 9).</summary>
public sealed record HiddenFunction
{
    private const double SeriesBelow = 1e-4;

    /// <param name="demandRate">How often the function is needed.</param>
    /// <param name="testInterval">Between function tests made besides the policy's own task, which also reveals a failure. Null for none.</param>
    public HiddenFunction(double demandRate, double? testInterval = null)
    {
        DemandRate = Guard.NonNegative(demandRate);
        TestInterval = testInterval is { } interval ? Guard.Positive(interval, nameof(testInterval)) : null;
    }

    public double DemandRate { get; }

    public double? TestInterval { get; }

    /// <summary>The mean probability of failure on demand at a constant failure rate: 1 − (1 − exp(−λτ))/λτ.</summary>
    public static double Pfd(double failureRate, double testInterval)
    {
        var x = Guard.NonNegative(failureRate) * Guard.Positive(testInterval);
        return x < SeriesBelow ? x * (0.5 - (x / 6) + (x * x / 24)) : 1 + (LogSpace.ExpM1(-x) / x);
    }
}
