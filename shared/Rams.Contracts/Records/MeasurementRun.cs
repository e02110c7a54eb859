using System.Text.Json.Serialization;

namespace Rams.Contracts.Records;

/// <summary>What a measurement car recorded along one line. Each segment gets one reading of each indicator.</summary>
public sealed record MeasurementRun
{
    /// <summary>As in the assets' <c>location.line</c>.</summary>
    public required string Line { get; init; }

    /// <summary>Needed where the line has several.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Track { get; init; }

    /// <summary>The time given to every reading of the run.</summary>
    public required DateTimeOffset Time { get; init; }

    public string? Source { get; init; }

    /// <summary>The traffic that the line has carried, for indicators on the usage clock.</summary>
    public double? Usage { get; init; }

    /// <summary>Units by channel, where they differ from the class's.</summary>
    public IReadOnlyDictionary<string, string>? Units { get; init; }

    public required IReadOnlyList<RunPoint> Points { get; init; }
}

public sealed record RunPoint
{
    public required double Km { get; init; }

    /// <summary>Values by channel. Null is a gap in the measurement.</summary>
    public required IReadOnlyDictionary<string, double?> Values { get; init; }

    /// <summary>The sender's own verdict. One that starts with <c>bad</c> or holds <c>StatusBad</c>, in any letter case, marks the point's values as no measurement.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Quality { get; init; }
}
