using System.Text.Json.Serialization;

namespace Rams.Contracts.Records;

/// <summary>What a table holds.</summary>
public enum TableKind
{
    Readings,
    Maintenance,
    Failures,
    Assets,
    Fitments,

    /// <summary>Inspectors' findings.</summary>
    Defects,

    /// <summary>Maintenance by kilometre range.</summary>
    RangeWork,

    /// <summary>Updates of work orders.</summary>
    Orders,
}

/// <summary>What has become of a file's records. A row of a wide table holds several.</summary>
public sealed record ImportResult
{
    public required TableKind Kind { get; init; }

    /// <summary>Nothing was stored. Rows that repeat each other are found only within a batch of 5,000.</summary>
    public bool DryRun { get; init; }

    public long Accepted { get; init; }

    public long Duplicates { get; init; }

    public long Corrected { get; init; }

    /// <summary>Of the accepted, the readings of a position to which no part is known to have been fitted.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long Waiting { get; init; }

    public long RejectedCount { get; init; }

    /// <summary>The first 1,000, in the file's order.</summary>
    public IReadOnlyList<RejectedLine> Rejected { get; init; } = [];

    public int AssetsRegistered { get; init; }

    /// <summary>The cells of a wide table that hold no value.</summary>
    public long EmptyCells { get; init; }

    public IReadOnlyList<ColumnUse> Columns { get; init; } = [];

    public IReadOnlyList<string> UnusedColumns { get; init; } = [];

    /// <summary>What was assumed in reading the file.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The first records as they were read: each field that has a value, as text.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, string>> Preview { get; init; } = [];

    /// <summary>The rejected rows with their reasons, as CSV, where that was asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? RejectedTable { get; init; }
}

public sealed record RejectedLine(int Line, string Reason);

public sealed record ColumnUse(string Heading, string ReadAs);
