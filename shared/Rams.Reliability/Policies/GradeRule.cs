using Rams.Reliability.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>Plans one asset of a class from its own grades. Made once for the class; it holds no state and may be shared.</summary>
public sealed class GradeRule
{
    private const int Times = 72;
    private const double Stride = 1.25;
    private const double LongestInLives = 2;

    private readonly GradePolicy policy;
    private readonly int maintenanceLimit;
    private readonly RiskBudget budget;

    // The probability of failing from each state within each of a row of times, which makes a decision a few sums.
    private readonly double[][] failing;

    internal GradeRule(GradePolicy policy, int maintenanceLimit, RiskBudget budget)
    {
        (this.policy, this.maintenanceLimit, this.budget) = (policy, maintenanceLimit, budget);
        var states = Enumerable.Range(0, policy.Chain.StateLength);
        failing = [.. Enumerable.Range(0, Times).Select(step => states.Select(state => Failing(state, Time(step))).ToArray())];
    }

    /// <param name="state">From the chain's Start and Update. The wait counts from its last inspection.</param>
    public LiveDecision Decide(ReadOnlySpan<double> state)
    {
        if (state.Length != policy.Chain.StateLength)
        {
            throw Guard.Refuse("state length", state.Length, $"{policy.Chain.StateLength}, as from the chain's Start");
        }

        // An asset that has probably not failed is planned as one that has not, since a failure would be known.
        var (working, sound, past) = (state.ToArray(), 0.0, 0.0);
        for (var i = 0; i < state.Length; i++)
        {
            var grade = i % policy.Chain.States;
            past += grade >= maintenanceLimit ? state[i] : 0;
            sound += working[i] = grade < policy.FailureGrade ? state[i] : 0;
        }

        return budget.Decide((Rule: this, working, sound), static (asset, risk) => asset.Rule.Quantile(asset.working, risk * asset.sound), past >= 0.5);
    }

    private double Time(double step) => LongestInLives * policy.Scale * Math.Pow(Stride, step + 1 - Times);

    private double Failing(int from, double time)
    {
        var state = new double[policy.Chain.StateLength];
        state[from] = 1;
        return policy.Chain.ReachProbability(state, policy.FailureGrade, time);
    }

    // Between two times the probability is taken as a power of time, as it is for short ones.
    private double? Quantile(double[] state, double probability)
    {
        var step = Enumerable.Range(0, Times).Reverse().FirstOrDefault(i => Within(i) <= probability, -1);
        if (step is -1 or Times - 1)
        {
            return step < 0 ? 0 : null;
        }

        var below = Math.Max(Within(step), double.Epsilon);
        return Time(step + ((Math.Log(probability) - Math.Log(below)) / (Math.Log(Within(step + 1)) - Math.Log(below))));

        double Within(int i)
        {
            var sum = 0.0;
            for (var from = 0; from < state.Length; from++)
            {
                sum += state[from] * failing[i][from];
            }

            return sum;
        }
    }
}
