using Rams.Reliability.Degradation;

namespace Rams.Reliability.Policies;

/// <summary>Plans one asset of a class from its own wear. Made once for the class; it holds no state and may be shared.</summary>
public sealed class WearRule
{
    private readonly RiskBudget budget;
    private readonly double limit;
    private readonly int direction;

    internal WearRule(WearPolicy policy, RiskBudget budget) =>
        (this.budget, limit, direction) = (budget, policy.MaintenanceLimit ?? policy.FailureLimit, Math.Sign(policy.FailureLimit - policy.StartLevel));

    /// <param name="outlook">Against the failure limit. The wait counts from its last reading.</param>
    public LiveDecision Decide(in WearOutlook outlook) =>
        budget.Decide(outlook, static (asset, risk) => asset.LifeQuantile(risk), direction * (outlook.Level - limit) >= 0);

    /// <summary>For an estimate known only by its level and the quantiles of its remaining life.</summary>
    public LiveDecision Decide(double level, Func<double, double?> lifeQuantile) =>
        budget.Decide(lifeQuantile, static (quantile, risk) => quantile(risk), direction * (level - limit) >= 0);
}
