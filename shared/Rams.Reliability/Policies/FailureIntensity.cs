using Rams.Reliability.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>The rate of failures of an item that each repair leaves as old as it was (Vatn 2007, chapter 8).</summary>
public sealed class FailureIntensity
{
    /// <summary>Keeps costs finite where a count of failures would overflow.</summary>
    internal const double Countless = 1e50;

    private readonly Func<double, double> expected;

    private FailureIntensity(Func<double, double> expected, double scale, double? finalRate) => (this.expected, Scale, FinalRate) = (expected, scale, finalRate);

    internal double Scale { get; }

    /// <summary>The rate at great age; null where it has no bound.</summary>
    internal double? FinalRate { get; }

    /// <summary>(age/scale)^shape failures by an age.</summary>
    public static FailureIntensity PowerLaw(double scale, double shape) =>
        new(age => Math.Pow(age / scale, shape), Guard.Positive(scale), Guard.Positive(shape) > 1 ? null : shape == 1 ? 1 / scale : 0);

    /// <summary>A rate of initialRate + slope × age.</summary>
    public static FailureIntensity Linear(double initialRate, double slope) =>
        Guard.NonNegative(slope) == 0
            ? PowerLaw(1 / Guard.Positive(initialRate), 1)
            : new(age => age * (initialRate + (slope * age / 2)), 1 / Math.Max(Guard.NonNegative(initialRate), Math.Sqrt(slope)), null);

    /// <summary>A rate of initialRate × exp(growth × age).</summary>
    public static FailureIntensity LogLinear(double initialRate, double growth) =>
        Guard.Finite(growth) == 0
            ? PowerLaw(1 / Guard.Positive(initialRate), 1)
            : new(age => initialRate * LogSpace.ExpM1(growth * age) / growth, 1 / Math.Max(Guard.Positive(initialRate), growth), growth > 0 ? null : 0);

    public double ExpectedFailures(double age) => Math.Min(expected(Guard.NonNegative(age)), Countless);
}
