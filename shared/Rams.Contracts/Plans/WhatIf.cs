using Rams.Contracts.Definitions;

namespace Rams.Contracts.Plans;

/// <summary>Asks for the plans that changed inputs would give. Name an asset, or a class for a new asset of it, or give whole failure modes alone.</summary>
public sealed record WhatIf
{
    public string? Asset { get; init; }

    public string? Class { get; init; }

    /// <summary>Each replaces the class's failure mode of the same name, or is added to them.</summary>
    public IReadOnlyList<FailureMode> FailureModes { get; init; } = [];

    /// <summary>Each replaces the class's indicator of the same name, to try other limits. The fleet model stays as learned.</summary>
    public IReadOnlyList<Indicator> Indicators { get; init; } = [];

    /// <summary>Factors on top of the asset's own.</summary>
    public IReadOnlyList<Adjustment> Adjustments { get; init; } = [];
}

/// <param name="Items">The plans under the changed inputs.</param>
/// <param name="Current">The plans as they are.</param>
public sealed record WhatIfResult(IReadOnlyList<Plan> Items, IReadOnlyList<Plan> Current);
