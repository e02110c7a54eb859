using System.CommandLine;
using Rams.Cli.Shell;
using Rams.Formats.Tables;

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

    private readonly Option<TimeZoneInfo?> zone = new("--time-zone")
    {
        Description = "The zone of times that state none, such as Europe/Oslo. UTC by default.",
        HelpName = "ZONE",
        CustomParser = result => TimeZoneInfo.TryFindSystemTimeZoneById(result.Tokens[0].Value, out var found)
            ? found
            : Usage.Refuse<TimeZoneInfo>(result, "is not a known time zone. Name one like Europe/Oslo or UTC."),
    };

    private readonly Option<string> dateOrder = new Option<string>("--date-order") { Description = "How to read 03/04/2026, where the table does not show it." }
        .AcceptOnlyFromAmong("dmy", "mdy");

    private readonly Option<string> decimalMark = new Option<string>("--decimal") { Description = "The decimal mark, where the table does not show it." }
        .AcceptOnlyFromAmong("point", "comma");

    public IEnumerable<Option> All => [asset, indicator, usagePerDay, end, start, zone, dateOrder, decimalMark];

    /// <summary>Those that apply where rows need no dates.</summary>
    public IEnumerable<Option> Undated => [asset, indicator, zone, dateOrder, decimalMark];

    public ReadingTableOptions Read(ParseResult parsed, DateTimeOffset now)
    {
        var options = new ReadingTableOptions
        {
            Asset = parsed.GetValue(asset),
            Indicator = parsed.GetValue(indicator),
            Zone = parsed.GetValue(zone) ?? TimeZoneInfo.Utc,
            DateOrder = parsed.GetValue(dateOrder) switch { "dmy" => DateOrder.DayFirst, "mdy" => DateOrder.MonthFirst, _ => null },
            DecimalMark = parsed.GetValue(decimalMark) switch { "point" => DecimalMark.Point, "comma" => DecimalMark.Comma, _ => null },
        };
        var dating = (parsed.GetValue(usagePerDay), Time(parsed, start, options), Time(parsed, end, options)) switch
        {
            (null, null, null) => null,
            ({ } rate, { } first, null) => UsageDating.StartingAt(first, rate, now),
            ({ } rate, null, { } last) => UsageDating.EndingAt(last, rate, now),
            _ => throw new CommandException("To date rows by their usage, give --usage-per-day RATE and either --end DATE (each asset's last row) or --start DATE (usage 0)."),
        };
        return options with { Dating = dating };
    }

    private static DateTimeOffset? Time(ParseResult parsed, Option<string> option, TableOptions options)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        return TimeText.TryParse(text, options.Zone, options.DateOrder, out var time, out var problem) ? time : throw new CommandException($"{option.Name}: {problem}");
    }
}
