using Rams.Reliability.Numerics;

namespace Rams.Reliability.Renewal;

/// <summary>The uncertain years until an asset wears out.</summary>
public static class ResidualLife
{
    private const double Tail = 0.05;
    private static readonly double TailScore = -StandardNormal.Quantile(Tail);

    /// <summary>
    /// A distribution function through the 5%, 50% and 95% quantiles: lognormal on each side of the median.
    /// A quantile that is never reached is null, and the function then stays at or under its probability.
    /// </summary>
    public static Func<double, double> FromQuantiles(double p05, double? p50, double? p95)
    {
        Guard.NonNegative(p05);
        if (p50 is not { } median)
        {
            // One point fixes no shape, so the hazard is taken as constant.
            return years => years > 0 ? Math.Min(0.5, 1 - Math.Pow(1 - Tail, years / p05)) : 0;
        }

        if (!(median >= p05) || p95 < median)
        {
            throw Guard.Refuse(nameof(p50), median, "between p05 and p95");
        }

        var lowerSpread = Math.Log(median / p05) / TailScore;
        var upperSpread = p95 is { } late ? Math.Log(late / median) / TailScore : lowerSpread;
        var ceiling = p95 is null ? 1 - Tail : 1;
        return years =>
        {
            if (years <= 0 || median == 0)
            {
                return years > 0 ? ceiling : 0;
            }

            var score = years == median ? 0 : Math.Log(years / median) / (years < median ? lowerSpread : upperSpread);
            return Math.Min(ceiling, StandardNormal.Cdf(score));
        };
    }
}
