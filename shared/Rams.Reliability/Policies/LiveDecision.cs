namespace Rams.Reliability.Policies;

/// <summary>What to do with one asset, given today's estimate.</summary>
/// <param name="Wait">The clock from the estimate to the latest next inspection; 0 for restoring now, and null for no task.</param>
/// <param name="TolerableRisk">The probability of failure that is accepted within the wait.</param>
public readonly record struct LiveDecision(LiveAction Action, double? Wait, double TolerableRisk, LiveReason Reason)
{
    /// <summary>The shortest wait that pays for the inspection which ends it. Work that is due sooner is best done without one.</summary>
    public double WorthwhileWait { get; init; }
}

public enum LiveAction
{
    Inspect,
    RestoreNow,
    RunToFailure,
}

public enum LiveReason
{
    /// <summary>The risk reaches what the costs justify.</summary>
    Cost,

    /// <summary>The risk reaches what the tolerable failure rate or PFD allows.</summary>
    TolerableRisk,

    /// <summary>The mandated longest interval ends the wait.</summary>
    LongestInterval,

    /// <summary>Fast progression or a hidden failure, which would give no sign, ends the wait.</summary>
    ClassInterval,

    /// <summary>The estimate shows next to no wear, so the wait is one typical life.</summary>
    TypicalLife,

    /// <summary>The policy's maintenance limit is passed.</summary>
    LimitPassed,
}
