namespace Rams.Formats.Tables;

/// <summary>What a table of records leaves unsaid.</summary>
public record TableOptions
{
    /// <summary>The asset of rows that name none.</summary>
    public string? Asset { get; init; }

    /// <summary>The zone of times and dates that state none.</summary>
    public TimeZoneInfo Zone { get; init; } = TimeZoneInfo.Utc;

    /// <summary>If null, the table's first rows must show it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>If null, the table's numbers show it.</summary>
    public DecimalMark? DecimalMark { get; init; }
}

/// <summary>What a table of readings leaves unsaid.</summary>
public sealed record ReadingTableOptions : TableOptions
{
    /// <summary>The indicator of rows that name none.</summary>
    public string? Indicator { get; init; }

    /// <summary>Gives times to a table that has usage but no dates.</summary>
    public UsageDating? Dating { get; init; }
}
