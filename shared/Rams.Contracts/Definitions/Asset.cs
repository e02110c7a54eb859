using System.Text.Json.Serialization;

namespace Rams.Contracts.Definitions;

/// <summary>One piece of equipment or stretch of track.</summary>
public sealed record Asset
{
    /// <summary>Identifies the asset. Free text; letter case counts.</summary>
    public required string Tag { get; init; }

    public required string Class { get; init; }

    public string? Name { get; init; }

    /// <summary>The tag of the asset that this one is part of. Once it has fitments, the latest decides.</summary>
    public string? Parent { get; init; }

    /// <summary>Where on its parent it sits, such as <c>axle 2</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Position { get; init; }

    public Location? Location { get; init; }

    /// <summary>When the asset entered service.</summary>
    public DateTimeOffset? Installed { get; init; }

    /// <summary>Expected usage, such as <c>400 /d</c>, in the class's usage unit. Stands in until readings show the rate.</summary>
    public Quantity? UsageRate { get; init; }

    /// <summary>Local factors on the class's failure modes.</summary>
    public IReadOnlyList<Adjustment>? Adjustments { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Manufacturer { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Model { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? SerialNumber { get; init; }

    /// <summary>Design and operating data peculiar to the class, such as the radius of a turnout.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? Attributes { get; init; }

    /// <summary>When the asset left service for good. A retired asset has no plans and no alerts, and keeps its history.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? Retired { get; init; }

    /// <summary>Limits of its own, by indicator. Each takes the place of the class's or its band's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, LimitSet>? Limits { get; init; }

    /// <summary>Dated changes of its attributes and usage rate, oldest first. Left out, the stored ones stay.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<AssetChange>? Changes { get; init; }

    /// <summary>Where it has been, oldest first. The platform keeps this from the fitments that are recorded.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Placement>? Placements { get; init; }
}

public sealed record Location
{
    public string? Line { get; init; }

    /// <summary>Which of the line's parallel tracks.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Track { get; init; }

    public double? FromKm { get; init; }

    public double? ToKm { get; init; }

    /// <summary>A station, depot or other named place.</summary>
    public string? Site { get; init; }
}

/// <summary>What holds for an asset from a date on, such as a new speed.</summary>
public sealed record AssetChange
{
    public required DateTimeOffset From { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? Attributes { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Quantity? UsageRate { get; init; }

    /// <summary>Set by the platform until the date has come.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Pending { get; init; }
}

/// <summary>A stay of a part on one parent, which lasts until the next.</summary>
public sealed record Placement
{
    /// <summary>Null for the place that the register gave it before its first fitment.</summary>
    public DateTimeOffset? From { get; init; }

    /// <summary>Null in the store.</summary>
    public string? Parent { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Position { get; init; }

    /// <summary>The counter of the vehicle that took it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ParentUsage { get; init; }

    /// <summary>The counter of the vehicle that it left.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? PreviousParentUsage { get; init; }

    /// <summary>Set where no fitment of its own says so, but another part took its position.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? DisplacedBy { get; init; }
}

/// <summary>Assets were created or replaced. One without a class was renamed or deleted. The highest revision of a tag stands.</summary>
public sealed record AssetsDefined(long Revision, IReadOnlyList<Asset> Assets)
{
    /// <summary>When they were stored. Null in events of earlier releases, whose revision is that time.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? StoredAt { get; init; }

    /// <summary>For an asset under a new tag: when it was first stored under its old one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? FirstDefined { get; init; }

    internal DateTimeOffset ArrivedAt() => StoredAt ?? UnixMicroseconds.ToTime(Revision);
}
