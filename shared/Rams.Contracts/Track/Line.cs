using Rams.Contracts.Definitions;

namespace Rams.Contracts.Track;

/// <summary>The assets on one track of a line.</summary>
public sealed record LineSummary(string Line, string? Track, double? FromKm, double? ToKm, int Assets, IReadOnlyList<string> Classes);

/// <summary>Asks to cut a stretch of line into segments.</summary>
public sealed record LineCut
{
    public required string Line { get; init; }

    public string? Track { get; init; }

    public required double FromKm { get; init; }

    public required double ToKm { get; init; }

    public required string Class { get; init; }

    /// <summary>Segments end at whole multiples of this. 200 unless given.</summary>
    public double LengthM { get; init; } = 200;

    public DateTimeOffset? Installed { get; init; }

    /// <summary>The traffic, such as <c>12 /y</c> in million gross tonnes.</summary>
    public Quantity? UsageRate { get; init; }

    public IReadOnlyDictionary<string, string>? Attributes { get; init; }

    /// <summary>What the tags begin with; the line and the track unless given.</summary>
    public string? Prefix { get; init; }
}

/// <summary>Asks to change attributes or the usage rate of one asset, or of all on a stretch of line.</summary>
public sealed record ChangeRequest
{
    public string? Asset { get; init; }

    public string? Line { get; init; }

    public string? Track { get; init; }

    public double? FromKm { get; init; }

    public double? ToKm { get; init; }

    public string? Class { get; init; }

    /// <summary>When it takes effect, which may lie ahead. Left out, it corrects what held before any dated change.</summary>
    public DateTimeOffset? From { get; init; }

    public IReadOnlyDictionary<string, string>? Attributes { get; init; }

    public Quantity? UsageRate { get; init; }
}

/// <summary>Work on a stretch of line. Each asset on it gets a maintenance record.</summary>
public sealed record RangeWork
{
    public required string Line { get; init; }

    public string? Track { get; init; }

    public required double FromKm { get; init; }

    public required double ToKm { get; init; }

    /// <summary>Needed where <see cref="Restores"/> does not tell which assets were worked on.</summary>
    public string? Class { get; init; }

    public required DateTimeOffset Time { get; init; }

    public required string Activity { get; init; }

    public IReadOnlyList<string> Restores { get; init; } = [];

    public string? Note { get; init; }

    /// <summary>Shared among the assets by length, as is the cost.</summary>
    public double? Hours { get; init; }

    public double? Cost { get; init; }
}
