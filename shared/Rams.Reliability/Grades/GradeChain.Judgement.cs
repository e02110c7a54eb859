using Rams.Reliability.Numerics;

namespace Rams.Reliability.Grades;

// Chains from what an engineer knows where there is no data.
public sealed partial class GradeChain
{
    public static GradeChain FromRates(params IEnumerable<double> rates) => new([new GradeBranch(1, [.. rates])]);

    /// <summary>Rates that grow geometrically and give a mean life (Vatn 2007, eq. 50 and 51).</summary>
    /// <param name="speedUp">The last rate over the first.</param>
    public static GradeChain FromLife(int steps, double mttf, double speedUp = 1)
    {
        Guard.Positive(speedUp);
        var growth = Enumerable.Range(0, CheckSteps(steps)).Select(step => Math.Pow(speedUp, step / Math.Max(1.0, steps - 1))).ToArray();
        var first = growth.Sum(factor => 1 / factor) / Guard.Positive(mttf);
        return FromRates(growth.Select(factor => first * factor));
    }

    /// <summary>The chain with the number of steps whose standard deviation of life (eq. 52) comes nearest; one with branches if it exceeds the mean.</summary>
    public static GradeChain FromMoments(double mttf, double standardDeviation, double speedUp = 1)
    {
        if (Guard.Positive(standardDeviation) > mttf)
        {
            return FromMoments(1, mttf, standardDeviation, speedUp);
        }

        FromLife(MostSteps, mttf, speedUp).RefuseLessSpread(standardDeviation);
        return Enumerable.Range(1, MostSteps).Select(steps => FromLife(steps, mttf, speedUp)).MinBy(chain => Math.Abs(chain.StandardDeviation - standardDeviation))!;
    }

    /// <summary>A given number of steps, with a fast and a slow branch that meet a standard deviation too large for one.</summary>
    public static GradeChain FromMoments(int steps, double mttf, double standardDeviation, double speedUp)
    {
        var single = FromLife(steps, mttf, speedUp);
        single.RefuseLessSpread(Guard.Positive(standardDeviation));

        // Stretching life by a factor of mean 1 multiplies its second moment by that of the factor.
        var stretch = (1 + Math.Pow(standardDeviation / mttf, 2)) / (1 + Math.Pow(single.StandardDeviation / mttf, 2));
        if (stretch <= 1 + Rounding)
        {
            return single;
        }

        // Each branch carries half of the mean, which settles the one free choice and can meet any variance.
        var fast = (1 + Math.Sqrt(1 - (1 / stretch))) / 2;
        return new([Branch(fast), Branch(1 - fast)]);

        GradeBranch Branch(double share) => new(share, [.. single.Branches[0].Rates.Select(rate => rate * 2 * share)]);
    }

    private void RefuseLessSpread(double standardDeviation)
    {
        if (standardDeviation < StandardDeviation * (1 - 1e-3))
        {
            throw Guard.Refuse(nameof(standardDeviation), standardDeviation, FormattableString.Invariant($"at least {StandardDeviation:G4} with {Steps} steps (more steps or less speed-up allow less)"));
        }
    }
}
