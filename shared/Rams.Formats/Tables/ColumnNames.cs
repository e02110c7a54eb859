namespace Rams.Formats.Tables;

/// <summary>The headings by which each column is known, the preferred one first.</summary>
public static class ColumnNames
{
    public static IReadOnlyList<string> Asset { get; } = ["asset", "asset tag", "asset id", "tag"];

    public static IReadOnlyList<string> Indicator { get; } = ["indicator"];

    public static IReadOnlyList<string> Time { get; } = ["time", "timestamp", "date time", "date"];

    public static IReadOnlyList<string> Value { get; } = ["value"];

    public static IReadOnlyList<string> Usage { get; } = ["usage"];

    public static IReadOnlyList<string> Source { get; } = ["source"];

    public static IReadOnlyList<string> Activity { get; } = ["activity"];

    public static IReadOnlyList<string> Restores { get; } = ["restores"];

    public static IReadOnlyList<string> Note { get; } = ["note", "notes"];
}
