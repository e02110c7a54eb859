using System.Text.Json.Serialization;

namespace Rams.Contracts.Records;

/// <summary>One measurement, identified by asset, indicator and time.</summary>
/// <param name="Usage">The odometer or counter at that time. Required for an indicator on the usage clock.</param>
/// <param name="Source">What took the reading, such as <c>inspection</c> or a sensor's name.</param>
public sealed record Reading(string Asset, string Indicator, DateTimeOffset Time, double Value, double? Usage = null, string? Source = null)
{
    /// <summary>The unit of the value, where it may differ from the indicator's. The value is converted before it is stored.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Unit { get; init; }

    /// <summary>The unit of the usage, where the sender states it. A reading whose indicator counts usage in another is rejected.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? UsageUnit { get; init; }

    /// <summary>The sender's own verdict. One that starts with <c>bad</c> or holds <c>StatusBad</c>, in any letter case, marks the value as no measurement.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Quality { get; init; }

    /// <summary>Where the asset is a vehicle: the place of the part that was measured, such as <c>2/left</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Position { get; init; }
}

/// <summary>A reading with the time at which the platform stored it.</summary>
public sealed record StoredReading(string Asset, string Indicator, DateTimeOffset Time, double Value, double? Usage, string? Source, DateTimeOffset Received);
