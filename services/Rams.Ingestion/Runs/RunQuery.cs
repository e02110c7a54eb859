using Microsoft.AspNetCore.Mvc;
using Rams.Formats.Imports;
using Rams.Formats.Runs;

namespace Rams.Ingestion.Runs;

/// <summary>What a run's file leaves unsaid: the options of <c>rams run import</c>, in camelCase.</summary>
/// <param name="Force">Stores a run that looks wrong. It needs the operate role.</param>
internal sealed record RunQuery(
    string? Line,
    string? Track,
    string? Time,
    string? Source,
    double? Usage,
    [FromQuery] string[]? Unit,
    [FromQuery] string[]? Column,
    string? Sheet,
    int? HeaderLine,
    string? TimeZone,
    string? DateOrder,
    [FromQuery(Name = "decimal")] string? DecimalMark,
    bool Force = false)
{
    public RunSettings ToSettings() => new()
    {
        Line = Line,
        Track = Track,
        Time = Time,
        Source = Source,
        Usage = Usage,
        Units = Unit ?? [],
        Table = new ImportSettings { Columns = Column ?? [], Sheet = Sheet, HeaderLine = HeaderLine, TimeZone = TimeZone, DateOrder = DateOrder, DecimalMark = DecimalMark },
    };
}
