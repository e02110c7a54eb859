namespace Rams.Contracts.Definitions;

/// <summary>What one maintenance activity does to an indicator: it restores it, or consumes some of it. Levels are in the indicator's unit.</summary>
public sealed record ActivityEffect
{
    /// <summary>As in maintenance records, in any letter case. <c>unrecorded</c> stands for restorations that only the readings show.</summary>
    public required string Activity { get; init; }

    /// <summary>The level after an asset's first such restoration.</summary>
    public double? RestoresTo { get; init; }

    /// <summary>The signed change that each earlier restoration makes to that level.</summary>
    public double? LevelStep { get; init; }

    /// <summary>The pace of wear after it, over the pace before.</summary>
    public double? PaceFactor { get; init; }

    /// <summary>The share of an asset's own pace that outlasts it: near 1 where the cause lies in the place, and 0 for a new part.</summary>
    public double? PaceCarry { get; init; }

    /// <summary>For work that restores another indicator: how far it moves this one towards its limit.</summary>
    public double? Consumes { get; init; }
}
