using System.Text.Json.Serialization;
using Rams.Contracts.Conditions;

namespace Rams.Contracts.Track;

public enum DefectState
{
    /// <summary>Its latest size is past a limit, or an inspector found it and no work has followed.</summary>
    Open,

    /// <summary>Work is recorded since it was last seen, and no run has shown it since.</summary>
    Repaired,

    /// <summary>The latest run shows it inside the limits, with no work recorded.</summary>
    Inside,
}

/// <summary>A fault at one place on a line, followed from run to run or from inspection to inspection.</summary>
public sealed record Defect
{
    public required string Id { get; init; }

    public required string Line { get; init; }

    public string? Track { get; init; }

    public required double Km { get; init; }

    /// <summary>The indicator that shows it, or what the inspector called it.</summary>
    public required string Kind { get; init; }

    /// <summary>The segment that it lies on.</summary>
    public string? Asset { get; init; }

    public string? Unit { get; init; }

    public required DefectState State { get; init; }

    /// <summary>That of its latest size, while it is open.</summary>
    public required Zone Zone { get; init; }

    public required double Size { get; init; }

    public required DateTimeOffset FirstFound { get; init; }

    public required DateTimeOffset LastMeasured { get; init; }

    /// <summary>The latest recorded work on it since it was first found.</summary>
    public DateTimeOffset? LastWork { get; init; }

    /// <summary>How often it has been found again after work.</summary>
    public int Returns { get; init; }

    /// <summary>The slope of a straight line through its sizes since the last work.</summary>
    public double? GrowthPerYear { get; init; }

    /// <summary>For each limit that it has not reached, if it grows.</summary>
    public IReadOnlyList<DefectForecast> Forecast { get; init; } = [];

    /// <summary>Oldest first.</summary>
    public required IReadOnlyList<DefectSize> Sizes { get; init; }
}

/// <param name="Km">Where it lay that time.</param>
/// <param name="Found">False where it was inside the limits, and was measured because the place is known.</param>
/// <param name="Run">Null for an inspector's finding.</param>
public sealed record DefectSize(DateTimeOffset Time, double Size, double Km, bool Found, string? Run)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Note { get; init; }
}

/// <summary>When a defect reaches a limit. The early and late dates, at 5% and 95%, need three sizes; a date that never comes is null.</summary>
public sealed record DefectForecast(Zone Limit, double Value, DateTimeOffset? P05, DateTimeOffset? P50, DateTimeOffset? P95);

/// <summary>A defect as an inspector measured it.</summary>
public sealed record DefectFinding
{
    public required string Line { get; init; }

    public string? Track { get; init; }

    public required double Km { get; init; }

    /// <summary>Where it names an indicator of the segment, that gives the limits and gets a reading.</summary>
    public required string Kind { get; init; }

    public required DateTimeOffset Time { get; init; }

    public required double Size { get; init; }

    public string? Unit { get; init; }

    public string? Note { get; init; }
}
