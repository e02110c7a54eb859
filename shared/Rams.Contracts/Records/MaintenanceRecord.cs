using System.Text.Json.Serialization;

namespace Rams.Contracts.Records;

/// <summary>Work done on an asset, identified by asset, time and activity.</summary>
public sealed record MaintenanceRecord
{
    public required string Asset { get; init; }

    public required DateTimeOffset Time { get; init; }

    public required string Activity { get; init; }

    /// <summary>
    /// The indicators, or failure modes, that the work put back to good condition.
    /// For an inspection or a test, those that it looked at.
    /// </summary>
    public IReadOnlyList<string> Restores { get; init; } = [];

    public string? Note { get; init; }

    /// <summary>The part that was worked on.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Item { get; init; }

    /// <summary>The working hours of all staff together.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Hours { get; init; }

    /// <summary>How long the asset was out of use.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? DownTimeHours { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Cost { get; init; }

    /// <summary>With <see cref="FailureMode"/>, names the failure of this asset that the work answers.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? FailureTime { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? FailureMode { get; init; }

    /// <summary>Readings taken during the work. Those at exactly <see cref="Time"/> belong to it without being listed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ReadingReference>? Readings { get; init; }

    /// <summary>True where the work was also done on the parts that were fitted to the asset at that time.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? CoversParts { get; init; }

    /// <summary>Set by the platform on the record of such a part: the asset whose record it follows.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Via { get; init; }

    /// <summary>Where the work began, if it covered only some of the asset.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? FromKm { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ToKm { get; init; }
}

/// <summary>Names a reading of the same asset.</summary>
public sealed record ReadingReference
{
    public required string Indicator { get; init; }

    public required DateTimeOffset Time { get; init; }
}

/// <summary>Maintenance records were stored.</summary>
public sealed record MaintenanceRecorded(long Revision, IReadOnlyList<MaintenanceRecord> Records)
{
    /// <summary>When they were stored. Null in events of earlier releases, whose revision is that time.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? StoredAt { get; init; }

    internal DateTimeOffset ArrivedAt() => StoredAt ?? UnixMicroseconds.ToTime(Revision);
}
