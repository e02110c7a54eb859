using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>The life of an item that ages unseen (Vatn 2007, section 7.3.3).</summary>
/// <param name="mttf">The mean life without maintenance.</param>
/// <param name="shape">1 for no ageing; 2, 3 and 4 for weak, medium and strong ageing.</param>
public sealed class WeibullLife(double mttf, double shape)
{
    private const double UnsafeShare = 0.01;
    private const double LeastShape = 0.2;
    private const double GreatestShape = 1000;
    private const int RenewalSteps = 400;

    // Beyond this many mean lives the renewal function is taken to follow its asymptote.
    private const double Settled = 12;

    public double Mttf { get; } = Guard.Positive(mttf);

    public double Shape { get; } = shape is >= LeastShape and <= GreatestShape ? shape : throw Guard.Refuse(nameof(shape), shape, "from 0.2 to 1000");

    /// <summary>The characteristic life.</summary>
    public double Scale { get; } = mttf / SpecialFunctions.Gamma(1 + (1 / shape));

    /// <summary>The life that 99% of items outlast by the safe time to failure.</summary>
    public static WeibullLife FromSafeTime(double mttf, double safeTime)
    {
        double Excess(double shape) => new WeibullLife(mttf, shape).Cdf(safeTime) - UnsafeShare;
        return Guard.Positive(safeTime) < Guard.Positive(mttf) && Excess(LeastShape) > 0 && Excess(GreatestShape) < 0
            ? new WeibullLife(mttf, Bisection.FindRoot(Excess, LeastShape, GreatestShape, 1e-10, 200))
            : throw Guard.Refuse(nameof(safeTime), safeTime, "from a billionth to 99% of the mean life");
    }

    public double Cdf(double age) => -LogSpace.ExpM1(-CumulativeHazard(age));

    public double CumulativeHazard(double age) => Math.Pow(Guard.NonNegative(age) / Scale, Shape);

    /// <summary>The mean time in service of an item that is replaced at an age (eq. 61).</summary>
    public double MeanServiceTime(double age) => CumulativeHazard(age) switch
    {
        < 1e-12 => age,
        > 700 => Mttf,
        var hazard => Mttf * SpecialFunctions.GammaLowerRegularized(1 / Shape, hazard),
    };

    /// <summary>The renewal function: expected failures within a time, when each is replaced by a new item. Solved as by Xie 1989.</summary>
    public double Renewals(double time)
    {
        if (Guard.NonNegative(time) > Settled * Mttf)
        {
            return (time / Mttf) + (SpecialFunctions.Gamma(1 + (2 / Shape)) * Math.Pow(Scale / Mttf, 2) / 2) - 1;
        }

        var step = time / RenewalSteps;
        var (halfway, gains, total) = (new double[RenewalSteps], new double[RenewalSteps], 0.0);
        for (var i = 0; i < RenewalSteps; i++)
        {
            halfway[i] = Cdf((i + 0.5) * step);
            var sum = Cdf((i + 1) * step) - total;
            for (var j = 0; j < i; j++)
            {
                sum += halfway[i - j] * gains[j];
            }

            total += gains[i] = sum / (1 - halfway[0]);
        }

        return total;
    }
}
