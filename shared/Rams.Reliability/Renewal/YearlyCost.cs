using Rams.Reliability.Numerics;

namespace Rams.Reliability.Renewal;

/// <summary>A running cost with a trend: c(t) = firstYear (1 + growth)^t + increase t (Vatn 2007, chapter 12).</summary>
public sealed class YearlyCost
{
    /// <param name="growth">0.1 for 10% a year.</param>
    /// <param name="increase">The amount by which each year costs more than the last.</param>
    public YearlyCost(double firstYear, double growth = 0, double increase = 0)
        : this(Guard.NonNegative(firstYear), Guard.NonNegative(growth), Guard.NonNegative(increase), level: 0)
    {
    }

    private YearlyCost(double compounding, double growth, double increase, double level) =>
        (Compounding, Growth, Increase, Level) = (compounding, growth, increase, level);

    public static YearlyCost None { get; } = new(0);

    public double FirstYear => Compounding + Level;

    public double Growth { get; }

    public double Increase { get; }

    /// <summary>The part of the first year's cost that grows.</summary>
    internal double Compounding { get; }

    /// <summary>The part of it that earlier increases have built up.</summary>
    internal double Level { get; }

    /// <summary>The same cost, seen some years later.</summary>
    public YearlyCost After(double years) => new(Compounding * Math.Pow(1 + Growth, Guard.NonNegative(years)), Growth, Increase, Level + (Increase * years));
}
