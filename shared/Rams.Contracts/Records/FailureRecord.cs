using System.Text.Json.Serialization;

namespace Rams.Contracts.Records;

/// <summary>One failure of an asset, identified by asset, time and failure mode.</summary>
public sealed record FailureRecord
{
    public required string Asset { get; init; }

    public required DateTimeOffset Time { get; init; }

    public required string FailureMode { get; init; }

    public string? Note { get; init; }

    /// <summary>A code of the list <c>severity</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Severity { get; init; }

    /// <summary>A code of the list <c>cause</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Cause { get; init; }

    /// <summary>How the failure was found: a code of the list <c>detection</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Detection { get; init; }

    /// <summary>The part that failed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Item { get; init; }

    /// <summary>The delay to all trains together.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? DelayMinutes { get; init; }

    /// <summary>What the failure cost, apart from the maintenance that answers it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Cost { get; init; }

    /// <summary>From the failure until the asset worked again, repair included.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? DownTimeHours { get; init; }
}

/// <summary>Failure records were stored.</summary>
public sealed record FailuresRecorded(long Revision, IReadOnlyList<FailureRecord> Records)
{
    /// <summary>When they were stored. Null in events of earlier releases, whose revision is that time.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? StoredAt { get; init; }

    internal DateTimeOffset ArrivedAt() => StoredAt ?? UnixMicroseconds.ToTime(Revision);
}
