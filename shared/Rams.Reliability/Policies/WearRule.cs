using Rams.Reliability.Degradation;
using Rams.Reliability.Numerics;
using Rams.Reliability.Signals;

namespace Rams.Reliability.Policies;

/// <summary>
/// Plans one asset of a class from its own wear. A better level or a slower pace never shortens the wait.
/// Made once for the class; it holds no state and may be shared.
/// </summary>
public sealed class WearRule
{
    // The spread of drift over its mean that is assumed where only quantiles are known.
    private const double UsualSpread = 0.2;
    private const double LeastSpread = 1e-9;
    private const double WidestSpread = 0.5;
    private const double LeastRisk = 1e-14;

    private readonly double maintenanceLimit;
    private readonly RiskBudget budget;
    private readonly int direction;

    internal WearRule(WearPolicy policy, double maintenanceLimit, RiskBudget budget)
    {
        (this.maintenanceLimit, this.budget) = (maintenanceLimit, budget);
        direction = Math.Sign(policy.FailureLimit - policy.StartLevel);
    }

    /// <summary>A last reading that the estimate set aside as too bad to be true is believed here, since the next may be far off.</summary>
    /// <param name="outlook">Against the failure limit. The wait counts from its last reading.</param>
    public LiveDecision Decide(in WearOutlook outlook) => Decide(outlook, age: 0);

    /// <inheritdoc cref="Decide(in WearOutlook)"/>
    /// <param name="age">The clock from the estimate to the moment that the wait counts from.</param>
    public LiveDecision Decide(in WearOutlook outlook, double age)
    {
        var believed = outlook.IfOutlierIsTrue() ?? outlook;
        return budget.Decide(believed, (asset, risk) => asset.WithDriftAdded(ExtraDrift(asset, risk)).LifeQuantile(risk) - age, IsPastLimit(believed.Level + (believed.Drift * age)));
    }

    /// <summary>For an estimate known only by its level and the quantiles of its remaining life.</summary>
    public LiveDecision Decide(double level, Func<double, double?> lifeQuantile) => budget.Decide(
        lifeQuantile,
        static (quantile, risk) => quantile(Math.Max(LeastRisk, StandardNormal.Cdf(-SkewedScore(-StandardNormal.Quantile(risk), UsualSpread)))),
        IsPastLimit(level));

    /// <summary>For an asset under several models at once.</summary>
    internal LiveDecision Decide(SignalOutlook outlook) =>
        budget.Decide(outlook, (asset, risk) => asset.WithDriftAdded(part => ExtraDrift(part, risk)).LifeQuantile(risk), IsPastLimit(outlook.Level));

    /// <summary>How many standard deviations above its median a lognormal drift lies at a normal score.</summary>
    /// <param name="spread">Its standard deviation over its median.</param>
    private static double SkewedScore(double score, double spread) => LogSpace.ExpM1(score * Math.Log(1 + spread)) / spread;

    private bool IsPastLimit(double level) => direction * (level - maintenanceLimit) >= 0;

    // Real drifts are skewed, and no fleet shows its far tail, so the drift is raised by what a lognormal tail has beyond a normal one.
    private double ExtraDrift(in WearOutlook outlook, double risk)
    {
        var score = -StandardNormal.Quantile(risk);
        var (pace, sd) = (direction * outlook.Estimate.Drift, outlook.Estimate.DriftSd);
        if (sd <= LeastSpread * Math.Abs(pace))
        {
            return 0;
        }

        double Tail(double median) => median + (sd * SkewedScore(score, sd / median));

        // A lognormal tail grows without bound as its median nears zero, which would make a slower asset due sooner.
        var slowest = sd / WidestSpread;
        var tail = pace < slowest ? Tail(slowest) - (slowest - pace) : Math.Max(Tail(slowest), Tail(pace));
        return direction * Math.Max(0, tail - pace - (score * sd));
    }
}
