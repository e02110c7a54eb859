namespace Rams.Contracts.Definitions;

/// <summary>How one asset differs from its class (Vatn 2007, section 10.13). Each number multiplies the class's; one left out is 1.</summary>
public sealed record Adjustment
{
    /// <summary>Left out, it holds for every failure mode. Factors of several adjustments multiply.</summary>
    public string? FailureMode { get; init; }

    /// <summary>Multiplies the initiation rate, or divides the mean time to failure. Gradual wear follows the readings instead.</summary>
    public double? FailureRate { get; init; }

    public double? PfInterval { get; init; }

    public double? DemandRate { get; init; }

    public double? InspectionCost { get; init; }

    public double? PreventiveCost { get; init; }

    /// <summary>The direct cost of a failure.</summary>
    public double? FailureCost { get; init; }

    /// <summary>The safety cost and the loss of life of a failure.</summary>
    public double? Safety { get; init; }

    /// <summary>The delay cost of a failure.</summary>
    public double? Punctuality { get; init; }
}
