using Microsoft.AspNetCore.Mvc;
using Rams.Formats.Imports;

namespace Rams.Ingestion.Imports;

/// <summary>The options of <c>rams import</c>, in camelCase.</summary>
/// <param name="RejectedTable">Adds the rejected rows to the reply, as CSV.</param>
internal sealed record ImportQuery(
    string? Kind,
    string? Class,
    string? ParentClasses,
    string? Asset,
    string? Indicator,
    [FromQuery] string[]? Column,
    [FromQuery] string[]? Set,
    string? Wide,
    string? Parts,
    string? Sheet,
    int? HeaderLine,
    string? TimeZone,
    string? DateOrder,
    [FromQuery(Name = "decimal")] string? DecimalMark,
    double? UsagePerDay,
    string? Start,
    string? End,
    string? Reason,
    bool Correct = false,
    bool DryRun = false,
    bool RejectedTable = false)
{
    public static readonly string[] Names =
    [
        "kind", "class", "parentClasses", "asset", "indicator", "column", "set", "wide", "parts", "sheet", "headerLine", "timeZone", "dateOrder", "decimal",
        "usagePerDay", "start", "end", "reason", "correct", "dryRun", "rejectedTable",
    ];

    public ImportSettings ToSettings() => new()
    {
        Kind = Kind,
        Class = Class,
        ParentClasses = ParentClasses,
        DryRun = DryRun,
        Asset = Asset,
        Indicator = Indicator,
        Columns = Column ?? [],
        Defaults = Set ?? [],
        Wide = Wide,
        Parts = Parts,
        Sheet = Sheet,
        HeaderLine = HeaderLine,
        TimeZone = TimeZone,
        DateOrder = DateOrder,
        DecimalMark = DecimalMark,
        UsagePerDay = UsagePerDay,
        Start = Start,
        End = End,
    };
}
