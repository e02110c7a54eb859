using Rams.Reliability.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>What a policy must meet whatever it costs. Null for no constraint.</summary>
public sealed record PolicyConstraints
{
    public static PolicyConstraints None { get; } = new();

    /// <summary>Bounds <see cref="PolicyOutcome.HazardRate"/>. A tolerable PLL is this rate times the PLL of one event.</summary>
    public double? TolerableFailureRate { get; init => field = value is { } rate ? Guard.Positive(rate, nameof(TolerableFailureRate)) : null; }

    /// <summary>Bears on hidden functions only.</summary>
    public double? TolerablePfd { get; init => field = value is { } pfd ? Guard.Probability(Guard.Positive(pfd, nameof(TolerablePfd)), nameof(TolerablePfd)) : null; }

    /// <summary>A mandated interval. It rules out running to failure.</summary>
    public double? LongestInterval { get; init => field = value is { } interval ? Guard.Positive(interval, nameof(LongestInterval)) : null; }

    public bool AreMetBy(PolicyOutcome outcome)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        return RiskShare(outcome) <= 1 && Allows(outcome.Interval);
    }

    internal bool Allows(double? interval) => LongestInterval is null || interval <= LongestInterval;

    /// <summary>The risk as a share of the tolerable one, by the tighter constraint.</summary>
    internal double RiskShare(PolicyOutcome outcome) => Math.Max(RateShare(outcome), PfdShare(outcome));

    internal BindingConstraint TighterRisk(PolicyOutcome outcome) =>
        PfdShare(outcome) > RateShare(outcome) ? BindingConstraint.Pfd : BindingConstraint.FailureRate;

    private double RateShare(PolicyOutcome outcome) => outcome.HazardRate / TolerableFailureRate ?? 0;

    private double PfdShare(PolicyOutcome outcome) => outcome.Pfd / TolerablePfd ?? 0;
}
