using System.CommandLine;
using Rams.Cli.Shell;
using Rams.Formats.Imports;

namespace Rams.Cli.Import;

/// <summary>The options that say what a table leaves unsaid.</summary>
internal sealed class TableFlags
{
    private readonly Option<string> asset = new("--asset") { Description = "The asset of rows that name none.", HelpName = "TAG" };
    private readonly Option<string> indicator = new("--indicator") { Description = "The indicator of rows that name none.", HelpName = "NAME" };
    private readonly Option<string> start = new("--start") { Description = "With --usage-per-day: the date of usage 0.", HelpName = "DATE" };
    private readonly Option<string> end = new("--end") { Description = "With --usage-per-day: the date of each asset's last row.", HelpName = "DATE" };

    private readonly Option<double?> usagePerDay = new("--usage-per-day")
    {
        Description = "Dates a table that has usage but no times, at this rate. Needs --end or --start.",
        HelpName = "RATE",
        CustomParser = Usage.PositiveNumber,
    };

    private readonly Option<string[]> column = new("--column")
    {
        Description = "The heading of a field, or of an indicator in a wide table: asset=wagon. Repeat for each. FIELD= leaves one out.",
        HelpName = "FIELD=HEADING",
    };

    private readonly Option<string[]> set = new("--set") { Description = "A field's value in rows that give none: activity=repair. Repeat for each.", HelpName = "FIELD=VALUE" };
    private readonly Option<string> wide = new("--wide") { Description = "How a wide table's headings are made: {part}_{indicator}. A part is tagged ASSET/PART; two of {part} make two levels.", HelpName = "PATTERN" };
    private readonly Option<string> parts = new("--parts") { Description = "Each row stands for these parts of its asset: left,right.", HelpName = "NAMES" };
    private readonly Option<string> sheet = new("--sheet") { Description = "The sheet of a workbook, or '*' to read all that hold data as one table.", HelpName = "NAME" };
    private readonly Option<string> zone = new("--time-zone") { Description = "The zone of times that state none, such as Europe/Oslo. UTC by default.", HelpName = "ZONE" };

    private readonly Option<int?> headerLine = new("--header-line")
    {
        Description = "The line of the header, where its headings do not show it.",
        HelpName = "LINE",
        CustomParser = result => Usage.WholeNumber(result, least: 1),
    };

    private readonly Option<string> dateOrder = new Option<string>("--date-order") { Description = "How to read 03/04/26, where the table does not show it." }
        .AcceptOnlyFromAmong("dmy", "mdy", "ymd");

    private readonly Option<string> decimalMark = new Option<string>("--decimal") { Description = "The decimal mark, where the table does not show it." }
        .AcceptOnlyFromAmong("point", "comma");

    public IEnumerable<Option> All => [.. Undated, set, parts, usagePerDay, end, start];

    /// <summary>Those that apply where rows need no dates.</summary>
    public IEnumerable<Option> Undated => [asset, indicator, wide, .. Layout, .. Times];

    public IEnumerable<Option> Times => [zone, dateOrder];

    /// <summary>Those that apply to any table.</summary>
    public IEnumerable<Option> Layout => [column, sheet, headerLine, decimalMark];

    public Option Set => set;

    public ImportSettings Read(ParseResult parsed) => new()
    {
        Asset = parsed.GetValue(asset),
        Indicator = parsed.GetValue(indicator),
        Columns = parsed.GetValue(column) ?? [],
        Defaults = parsed.GetValue(set) ?? [],
        Wide = parsed.GetValue(wide),
        Parts = parsed.GetValue(parts),
        Sheet = parsed.GetValue(sheet),
        HeaderLine = parsed.GetValue(headerLine),
        TimeZone = parsed.GetValue(zone),
        DateOrder = parsed.GetValue(dateOrder),
        DecimalMark = parsed.GetValue(decimalMark),
        UsagePerDay = parsed.GetValue(usagePerDay),
        Start = parsed.GetValue(start),
        End = parsed.GetValue(end),
    };
}
