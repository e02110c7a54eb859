namespace Rams.Reliability.Policies;

/// <summary>The part of the live rule that all models share: how much risk one wait may carry, and when waiting no longer pays.</summary>
internal sealed class RiskBudget
{
    // Where wear is nearly certain the class policy takes no risk. A wait may still risk this share of an inspection's cost.
    private const double LeastRiskCost = 0.02;
    private const double LeastRisk = 1e-12;

    // A wait passes the 5% quantile of life only where an inspection costs more than that risk does.
    private const double UsualGreatestRisk = 0.05;
    private const double GreatestRisk = 0.25;

    // A wait below this share of the class's interval cannot be told from none.
    private const double ShortestWait = 0.01;

    // The policy restores at its limit, so it restores sooner only once a wait earns less than this share of what it costs.
    private const double LeastReturn = 0.25;

    private readonly bool runsToFailure;
    private readonly double risk;
    private readonly LiveReason reason;
    private readonly double worthwhileWait;
    private readonly double shortestWait;
    private readonly double detection;
    private readonly (double Wait, LiveReason Reason) longest;

    /// <param name="foreseeableRate">The failure rate that the best policy would leave if its inspections missed nothing.</param>
    public RiskBudget(
        MaintenancePolicy policy, PolicyOutcome best, PolicyCosts costs, PolicyConstraints constraints, double foreseeableRate, double detection, FastProgression? fast = null)
    {
        ArgumentNullException.ThrowIfNull(costs);
        (runsToFailure, this.detection) = (best.Interval is null, detection);
        var interval = best.Interval ?? policy.Scale;
        var loss = Math.Max(0, (best.FailureRate > 0 ? best.FailureCostRate / best.FailureRate : costs.Failure) - costs.Preventive);

        // Each wait carries the risk of an average interval under the class policy, whose optimum has weighed it against cost.
        var floor = loss > 0 ? LeastRiskCost * costs.Inspection / loss : 0;
        var ceiling = loss > 0 ? Math.Clamp(costs.Inspection / loss, UsualGreatestRisk, GreatestRisk) : GreatestRisk;
        risk = Math.Clamp(Math.Max(foreseeableRate * interval, floor), LeastRisk, ceiling);
        var tolerableRate = policy.Hidden is null ? constraints.TolerableFailureRate ?? double.PositiveInfinity
            : constraints.RiskShare(best) is > 0 and var share ? best.FailureRate / share : double.PositiveInfinity;

        // Service is worth the class's cost rate. A wait must earn the inspection that ends it and the risk that it runs.
        var breakEven = best.CostRate > 0 ? (costs.Inspection + (risk * loss)) / best.CostRate : 0;
        worthwhileWait = Math.Clamp(breakEven, ShortestWait * interval, interval);
        shortestWait = Math.Clamp(risk / tolerableRate, LeastReturn * worthwhileWait, worthwhileWait);

        // No wait is shorter than that, so this bound keeps the failure rate tolerable within every wait.
        var isConstrained = tolerableRate * worthwhileWait < risk;
        (risk, reason) = isConstrained ? (Math.Max(LeastRisk, tolerableRate * worthwhileWait), LiveReason.TolerableRisk) : (risk, LiveReason.Cost);

        var typicalLife = Math.Max(interval, 2 * policy.Scale);
        var unforeseen = policy.Hidden is not null ? interval : fast?.TimeToRisk(risk, interval, typicalLife) ?? typicalLife;
        longest = (unforeseen, unforeseen < typicalLife || policy.Hidden is not null ? LiveReason.ClassInterval : LiveReason.TypicalLife);
        longest = constraints.LongestInterval <= longest.Wait ? (constraints.LongestInterval.Value, LiveReason.LongestInterval) : longest;
    }

    /// <param name="lifeQuantile">The clock within which the asset fails with a probability; null for never.</param>
    public LiveDecision Decide<TState>(TState state, Func<TState, double, double?> lifeQuantile, bool isPastLimit)
    {
        if (runsToFailure)
        {
            return new LiveDecision(LiveAction.RunToFailure, null, 1, LiveReason.Cost);
        }

        if (isPastLimit)
        {
            return new LiveDecision(LiveAction.RestoreNow, 0, risk, LiveReason.LimitPassed);
        }

        var safe = lifeQuantile(state, risk) ?? double.PositiveInfinity;
        if (safe < shortestWait)
        {
            return new LiveDecision(LiveAction.RestoreNow, 0, risk, reason);
        }

        // It takes 1 / detection inspections, on average, to find what is there, and all must fit into the safe time.
        var wait = Math.Min(longest.Wait, Math.Max(shortestWait, safe * detection));
        return new LiveDecision(LiveAction.Inspect, wait, risk, wait == longest.Wait ? longest.Reason : reason) { WorthwhileWait = worthwhileWait };
    }
}
