using System.Text.Json.Serialization;

namespace Rams.Contracts.Definitions;

/// <summary>What it costs to keep an asset of a class in service, and to replace it (Vatn 2007, chapter 12).</summary>
public sealed record RenewalDefinition
{
    /// <summary>The cost of one renewal.</summary>
    public required double Cost { get; init; }

    /// <summary>The part of that cost which neighbouring segments pay once if they are renewed together.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SetupCost { get; init; }

    /// <summary>The longest that a new asset is expected to last, such as <c>40 y</c> or <c>1200000 km</c>.</summary>
    public required Quantity ServiceLife { get; init; }

    public RunningCost? RunningCost { get; init; }

    /// <summary>
    /// What it costs, on top of the renewal, if the asset wears out first.
    /// Defaults to the cost, consequences included, of the failure mode on the indicator that ends the life.
    /// </summary>
    public double? FailureCost { get; init; }

    /// <summary>The real interest rate, such as <c>0.04 /y</c>, which is the default.</summary>
    public Quantity? DiscountRate { get; init; }

    /// <summary>The indicators whose failure limit ends the asset's life. Defaults to all; an empty list means none.</summary>
    public IReadOnlyList<string>? Indicators { get; init; }
}

/// <summary>The yearly cost that a renewal brings back to that of a new asset, apart from the restorations that the platform forecasts.</summary>
public sealed record RunningCost
{
    /// <summary>The cost of a new asset's first year.</summary>
    public required double FirstYear { get; init; }

    /// <summary>How fast the cost compounds with age: <c>0.1 /y</c> is 10% a year.</summary>
    public Quantity? Growth { get; init; }

    /// <summary>A linear trend: the amount by which each year costs more than the last, such as <c>500 /y</c>.</summary>
    public Quantity? Increase { get; init; }
}
