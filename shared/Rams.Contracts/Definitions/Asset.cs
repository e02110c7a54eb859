using System.Text.Json.Serialization;

namespace Rams.Contracts.Definitions;

/// <summary>One piece of equipment or stretch of track.</summary>
public sealed record Asset
{
    /// <summary>Identifies the asset. Free text; letter case counts.</summary>
    public required string Tag { get; init; }

    public required string Class { get; init; }

    public string? Name { get; init; }

    /// <summary>The tag of the asset that this one is part of.</summary>
    public string? Parent { get; init; }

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
}

public sealed record Location
{
    public string? Line { get; init; }

    public double? FromKm { get; init; }

    public double? ToKm { get; init; }

    /// <summary>A station, depot or other named place.</summary>
    public string? Site { get; init; }
}

/// <summary>Assets were created or replaced. The highest revision of a tag stands.</summary>
public sealed record AssetsDefined(long Revision, IReadOnlyList<Asset> Assets)
{
    /// <summary>When they were stored. Null in events of earlier releases, whose revision is that time.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? StoredAt { get; init; }

    internal DateTimeOffset ArrivedAt() => StoredAt ?? UnixMicroseconds.ToTime(Revision);
}
