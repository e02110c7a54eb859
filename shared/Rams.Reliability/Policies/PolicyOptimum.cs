namespace Rams.Reliability.Policies;

/// <summary>The cheapest policy that meets the constraints.</summary>
/// <param name="Best">Where none is safe enough, the cheapest of those within 5% of the least risk.</param>
/// <param name="Binding">The constraint that keeps the policy from being cheaper, or that cannot be met.</param>
/// <param name="Curve">Outcomes by rising interval, each with its best limit. It includes the best interval, and some that break a constraint.</param>
/// <param name="RunToFailure">Null where the failure rate would grow without bound.</param>
public sealed record PolicyOptimum(PolicyOutcome Best, PolicyVerdict Verdict, BindingConstraint Binding, IReadOnlyList<PolicyOutcome> Curve, PolicyOutcome? RunToFailure);

public enum PolicyVerdict
{
    Periodic,

    RunToFailure,

    /// <summary>Cost still falls at the shortest interval searched, as it does where the task is free.</summary>
    Continuous,

    NoSafeInterval,
}

public enum BindingConstraint
{
    None,
    FailureRate,
    Pfd,
    LongestInterval,
}
