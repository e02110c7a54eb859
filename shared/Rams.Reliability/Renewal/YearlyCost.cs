using Rams.Reliability.Numerics;

namespace Rams.Reliability.Renewal;

/// <summary>A running cost that compounds: c(t) of Vatn 2007, chapter 12.</summary>
/// <param name="growth">0.1 for 10% a year.</param>
public sealed class YearlyCost(double firstYear, double growth = 0)
{
    public double FirstYear { get; } = Guard.NonNegative(firstYear);

    public double Growth { get; } = Guard.NonNegative(growth);

    /// <summary>The same cost, seen some years later.</summary>
    public YearlyCost After(double years) => new(FirstYear * Math.Pow(1 + Growth, Guard.NonNegative(years)), Growth);
}
