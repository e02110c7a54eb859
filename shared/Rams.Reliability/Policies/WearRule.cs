using Rams.Reliability.Degradation;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>Plans one asset of a class from its own wear. Made once for the class; it holds no state and may be shared.</summary>
public sealed class WearRule
{
    private static readonly double OneSdEarly = StandardNormal.Cdf(-1);

    private readonly WearPolicy policy;
    private readonly RiskBudget budget;
    private readonly int direction;

    internal WearRule(WearPolicy policy, RiskBudget budget) => (this.policy, this.budget, direction) = (policy, budget, Math.Sign(policy.FailureLimit - policy.StartLevel));

    /// <summary>A last reading that the estimate set aside as too bad to be true is believed here, since the next may be far off.</summary>
    /// <param name="outlook">Against the failure limit. The wait counts from its last reading.</param>
    public LiveDecision Decide(in WearOutlook outlook)
    {
        var believed = outlook.IfOutlierIsTrue(policy.FailureLimit, direction) ?? outlook;
        return Decide(believed.Level, believed.LifeQuantile);
    }

    /// <summary>For an estimate known only by its level and the quantiles of its remaining life.</summary>
    public LiveDecision Decide(double level, Func<double, double?> lifeQuantile) =>
        budget.Decide(lifeQuantile, CautiousQuantile, direction * (level - (policy.MaintenanceLimit ?? policy.FailureLimit)) >= 0);

    // Real drifts are skewed, and no fleet shows its far tail. A lognormal life through the middle of the estimate has more early failures than a normal drift gives.
    private static double? CautiousQuantile(Func<double, double?> quantile, double risk)
    {
        var own = quantile(risk);
        return own > 0 && quantile(0.5) is { } median && quantile(OneSdEarly) is { } early
            ? Math.Min(own.Value, median * Math.Pow(early / median, -StandardNormal.Quantile(risk)))
            : own;
    }
}
