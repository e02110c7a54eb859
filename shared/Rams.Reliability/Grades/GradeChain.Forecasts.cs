using System.Text.Json.Serialization;
using MathNet.Numerics.RootFinding;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Grades;

// Probabilities and quantiles allow for uncertain rates; the moments take the rates as they stand.
public sealed partial class GradeChain
{
    private const double LongestLogRatio = 60;

    private readonly Lazy<double[][]> scenarios;

    /// <summary>The mean life from new.</summary>
    [JsonIgnore]
    public double Mttf => Branches.Sum(branch => branch.Share * Life(branch));

    /// <summary>The standard deviation of life from new: Vatn 2007, eq. 54, with the cross terms that it omits.</summary>
    [JsonIgnore]
    public double StandardDeviation =>
        Math.Sqrt(Branches.Sum(branch => branch.Share * (branch.Rates.Sum(rate => 1 / (rate * rate)) + Math.Pow(Life(branch) - Mttf, 2))));

    /// <summary>The probability of each true grade after a further time or usage.</summary>
    public double[] Probabilities(ReadOnlySpan<double> state, double elapsed = 0)
    {
        CheckState(state);
        var cases = Guard.NonNegative(elapsed) == 0 ? RateScenarios.From(null, Steps) : scenarios.Value;
        var probabilities = new double[States];
        Span<double> moved = stackalloc double[States];
        Span<double> rates = stackalloc double[Steps];
        foreach (var factors in cases)
        {
            for (var b = 0; b < Branches.Length; b++)
            {
                for (var step = 0; step < Steps; step++)
                {
                    rates[step] = Branches[b].Rates[step] * factors[step];
                }

                state.Slice(b * States, States).CopyTo(moved);
                GradeProgression.Advance(moved, rates, elapsed);
                for (var grade = 0; grade < States; grade++)
                {
                    probabilities[grade] += moved[grade] / cases.Length;
                }
            }
        }

        return probabilities;
    }

    /// <summary>The probability of being at a grade, or a worse one, after a further time or usage.</summary>
    public double ReachProbability(ReadOnlySpan<double> state, int grade, double elapsed) =>
        Math.Min(1, Probabilities(state, elapsed).Skip(CheckGrade(grade)).Sum());

    /// <summary>The time or usage within which a grade is reached with a probability; 0 if it already is, and null if it never is.</summary>
    public double? LifeQuantile(ReadOnlySpan<double> state, int grade, double p)
    {
        if (ReachProbability(state, grade, 0) >= Guard.OpenProbability(p))
        {
            return 0;
        }

        var (from, mean) = (state.ToArray(), MeanLife(state, grade));
        double Excess(double logRatio) => ReachProbability(from, grade, mean * Math.Exp(logRatio)) - p;

        var stride = Excess(0) < 0 ? 1.0 : -1.0;
        for (var near = 0.0; Math.Abs(near) < LongestLogRatio; near += stride)
        {
            var far = near + stride;
            if (Excess(far) * stride >= 0)
            {
                return mean * Math.Exp(Brent.TryFindRoot(Excess, Math.Min(near, far), Math.Max(near, far), 1e-9, 100, out var root) ? root : far);
            }
        }

        return stride > 0 ? null : 0;
    }

    /// <summary>The mean time or usage until a grade is reached.</summary>
    public double MeanLife(ReadOnlySpan<double> state, int grade)
    {
        CheckState(state);
        CheckGrade(grade);
        var mean = 0.0;
        for (var b = 0; b < Branches.Length; b++)
        {
            var yetToPass = 0.0;
            for (var step = 0; step < grade; step++)
            {
                yetToPass += state[(b * States) + step];
                mean += yetToPass / Branches[b].Rates[step];
            }
        }

        return mean;
    }

    private static double Life(GradeBranch branch) => branch.Rates.Sum(rate => 1 / rate);
}
