using Rams.Reliability.Grades;

namespace Rams.Reliability.Policies;

internal sealed class LiveGradeCycles(GradePolicy policy, GradeRule rule, int limit) : LiveCycles<double[]>(policy, policy.Detection, policy.Coverage, fast: null)
{
    // As in the fixed policy, the rates are taken as known.
    private readonly GradeChain chain = new(policy.Chain.Branches, policy.Chain.Misclassification);

    protected override double[] Restored() => chain.WithMisclassification(null).Start(0);

    protected override LiveDecision Decide(double[] state) => rule.Decide(state);

    protected override double? UntilLimit(double[] state) => chain.LifeQuantile(state, limit, 0.5);

    protected override double FailureWithin(double[] state, double wait) => chain.ReachProbability(state, policy.FailureGrade, wait);

    protected override double[] After(double[] state, double wait, double share, out bool isAtLimit)
    {
        var truth = chain.Probabilities(state, wait);
        double Reported(int grade) => chain.Misclassification is { } errors ? truth.Select((chance, real) => chance * errors[real][grade]).Sum() : truth[grade];

        var (observed, below) = (0, Reported(0));
        while (below < share && observed < chain.Steps)
        {
            below += Reported(++observed);
        }

        double[] next = [.. state];
        chain.Update(next, wait, observed);
        isAtLimit = observed >= limit;
        return next;
    }
}
