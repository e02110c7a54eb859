namespace Rams.Contracts.Definitions;

/// <summary>What a plan must meet whatever it costs. Each holds for one failure mode of one asset.</summary>
public sealed record Constraints
{
    /// <summary>The tolerable rate of failures, such as <c>0.001 /y</c>.</summary>
    public Quantity? FailureRate { get; init; }

    /// <summary>The tolerable potential loss of life, such as <c>1e-5 /y</c>.</summary>
    public Quantity? Pll { get; init; }

    /// <summary>The tolerable probability that a hidden function fails on demand.</summary>
    public double? Pfd { get; init; }

    /// <summary>The longest interval that the rules allow.</summary>
    public Quantity? LongestInterval { get; init; }
}
