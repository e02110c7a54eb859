using Rams.Reliability.Numerics;

namespace Rams.Reliability.Renewal;

/// <summary>Turns future costs into present ones, at an interest rate that compounds yearly (Vatn 2007, section 12.2).</summary>
/// <param name="rate">0.04 for 4% a year.</param>
public sealed class Discounting(double rate)
{
    private const int LongestLinearTrend = 10_000;

    public double Rate { get; } = Guard.NonNegative(rate);

    /// <summary>The present value of one unit of money paid some years from now.</summary>
    public double Factor(double years) => Math.Pow(1 + Rate, -Guard.NonNegative(years));

    /// <summary>The present value of a running cost, paid at the start of each year; a last part of a year pays its share (eq. 93).</summary>
    public double PresentValue(YearlyCost cost, double years)
    {
        ArgumentNullException.ThrowIfNull(cost);
        var wholeYears = Math.Floor(Guard.NonNegative(years));
        var logRatio = LogSpace.LogP1(cost.Growth) - LogSpace.LogP1(Rate);
        var partYear = (years - wholeYears) * Math.Exp(logRatio * wholeYears);
        return (cost.Compounding * (GeometricSum(logRatio, wholeYears) + partYear)) + LinearPart(cost, years);
    }

    /// <summary>The present value of a series of renewals, the first of them some years from now (eq. 94).</summary>
    public double PresentValue(RenewalSeries renewals, double yearsToFirst)
    {
        ArgumentNullException.ThrowIfNull(renewals);
        if (renewals.Count is null && Rate == 0)
        {
            throw Guard.Refuse("rate", Rate, "above 0 for renewals that go on for ever");
        }

        var logRatio = -renewals.IntervalYears * LogSpace.LogP1(Rate);
        return renewals.Cost * Factor(yearsToFirst) * GeometricSum(logRatio, renewals.Count ?? double.PositiveInfinity);
    }

    private double LinearPart(YearlyCost cost, double years)
    {
        if (cost.Increase == 0)
        {
            return 0;
        }

        if (years > LongestLinearTrend)
        {
            throw Guard.Refuse(nameof(years), years, $"at most {LongestLinearTrend} for a cost with a yearly increase");
        }

        var (sum, factor) = (0.0, 1.0);
        for (var year = 0; year < years; year++, factor /= 1 + Rate)
        {
            sum += Math.Min(1, years - year) * (cost.Level + (cost.Increase * year)) * factor;
        }

        return sum;
    }

    private static double GeometricSum(double logRatio, double terms) =>
        logRatio == 0 ? terms : LogSpace.ExpM1(logRatio * terms) / LogSpace.ExpM1(logRatio);
}
