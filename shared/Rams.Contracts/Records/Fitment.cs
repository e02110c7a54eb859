namespace Rams.Contracts.Records;

/// <summary>A part was fitted to a parent, or put in the store. It is identified by asset and time.</summary>
public sealed record Fitment
{
    public required string Asset { get; init; }

    /// <summary>Null for the store.</summary>
    public string? Parent { get; init; }

    /// <summary>Where on the parent, such as <c>2</c> for the second axle. The part that was there goes to the store.</summary>
    public string? Position { get; init; }

    public required DateTimeOffset Time { get; init; }

    /// <summary>The counter of the new parent's vehicle at that time.</summary>
    public double? ParentUsage { get; init; }

    /// <summary>The counter of the vehicle that the part left.</summary>
    public double? PreviousParentUsage { get; init; }
}

/// <summary>A part's time on one parent, or in the store.</summary>
/// <param name="From">Null for the place that the register gave it before its first fitment.</param>
/// <param name="Until">Null while it lasts.</param>
/// <param name="Usage">What the vehicle ran meanwhile, where the counters at both ends are known.</param>
/// <param name="DisplacedBy">The part that took its position, where no fitment of its own began the stay.</param>
public sealed record Stay(string Asset, string? Parent, string? Position, DateTimeOffset? From, DateTimeOffset? Until, double? Usage, string? DisplacedBy);

/// <summary>A reading of a position to which no part is known to have been fitted at that time.</summary>
public sealed record WaitingReading(string Asset, string Position, string Indicator, DateTimeOffset Time, double Value, string? Unit);
