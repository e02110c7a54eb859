using Rams.Reliability.Degradation;

namespace Rams.Reliability.Policies;

internal sealed class LiveWearCycles(WearPolicy policy, WearRule rule, double limit)
    : LiveCycles<WearState>(policy, policy.Detection, policy.Coverage, policy.FastProgression)
{
    private readonly WearModel model = policy.Model with { Restorations = null };
    private readonly bool rises = policy.FailureLimit > policy.StartLevel;

    protected override WearState Restored() => model.Start(policy.StartLevel, inspected: true);

    protected override LiveDecision Decide(WearState state) => rule.Decide(Against(policy.FailureLimit, state));

    protected override double? UntilLimit(WearState state) => Against(limit, state).LifeQuantile(0.5);

    protected override double FailureWithin(WearState state, double wait) => Against(policy.FailureLimit, state).ReachProbability(wait);

    protected override WearState After(WearState state, double wait, double share, out bool isAtLimit)
    {
        var reading = Against(policy.FailureLimit, state).ReadingQuantile(wait, rises ? share : 1 - share, inspected: true);

        // Accelerating wear has no bound far enough ahead.
        reading = double.IsFinite(reading) ? reading : policy.FailureLimit;
        isAtLimit = rises ? reading >= limit : reading <= limit;
        return model.Update(state, wait, reading, inspected: true);
    }

    private WearOutlook Against(double level, in WearState state) => model.Outlook(state, rises ? level : null, rises ? null : level);
}
