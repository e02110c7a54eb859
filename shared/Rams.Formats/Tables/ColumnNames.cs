namespace Rams.Formats.Tables;

/// <summary>The headings by which each column is known, the preferred one first.</summary>
public static class ColumnNames
{
    public static IReadOnlyList<string> Asset { get; } =
        ["asset", "asset tag", "asset id", "tag", "equipment", "equipment id", "equipment number", "functional location", "asset number"];

    public static IReadOnlyList<string> Indicator { get; } = ["indicator", "parameter", "metric", "measuring point", "variable", "signal"];

    public static IReadOnlyList<string> Time { get; } = ["time", "timestamp", "date time", "date", "measured at", "measurement date", "inspection date", "local time", "utc time", "utc"];

    public static IReadOnlyList<string> Value { get; } = ["value", "reading", "measured value", "measurement", "result"];

    public static IReadOnlyList<string> Usage { get; } = ["usage", "odometer", "mileage", "operating hours", "running hours", "cycles"];

    public static IReadOnlyList<string> Unit { get; } = ["unit", "unit of measure", "uom", "units", "unit of measurement", "units of measure", "engineering unit", "engineering units", "eng units"];

    public static IReadOnlyList<string> Zone { get; } = ["time zone", "tz", "utc offset"];

    public static IReadOnlyList<string> Source { get; } = ["source"];

    public static IReadOnlyList<string> Quality { get; } = ["quality", "data quality"];

    public static IReadOnlyList<string> Position { get; } = ["position"];

    public static IReadOnlyList<string> Activity { get; } = ["activity", "work done", "maintenance activity"];

    public static IReadOnlyList<string> Restores { get; } = ["restores"];

    public static IReadOnlyList<string> Note { get; } = ["note", "notes", "comment", "comments", "remarks"];

    public static IReadOnlyList<string> FailureMode { get; } = ["failureMode"];

    public static IReadOnlyList<string> Order { get; } = ["order", "work order", "order number", "work order number"];

    public static IReadOnlyList<string> Class { get; } = ["class", "asset class", "equipment class"];

    /// <summary>The headings that tell a header from the titles above it, those of life tables included.</summary>
    internal static IEnumerable<string> Telling => Groups.SelectMany(names => names).Concat(["event", "entry", "count", "status", "km"]);

    private static IReadOnlyList<string>[] Groups => [Asset, Indicator, Time, Value, Usage, Unit, Source, Activity, Restores, Note, FailureMode, Class, Order];

    internal static bool IsUnit(string heading) => Unit.Any(name => Heading.Same(name, heading));

    /// <summary>A field's name, followed by its other headings.</summary>
    internal static IReadOnlyList<string> Of(string field) => field switch
    {
        "tag" => [field, .. Asset],
        "installed" => [field, "installation date", "install date", "date installed", "year installed", "installation year", "year built", "built"],
        _ => Array.Find(Groups, names => names[0] == field) ?? [field],
    };
}
