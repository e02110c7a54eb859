using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;
using Rams.Formats.Text;

namespace Rams.Formats.Tables;

/// <summary>Reads a column of times by one order of day and month, and by the zone that the table or the options state.</summary>
public sealed partial class TimeColumn
{
    private const int MaxZonesRemembered = 100;
    private static readonly (int Digits, string Name)[] UnixUnits = [(10, "seconds"), (13, "milliseconds"), (16, "microseconds"), (19, "nanoseconds")];

    private readonly Table table;
    private readonly TimeCells cells;
    private readonly TimeZoneInfo zone;
    private readonly int? zones;
    private readonly DateOrder? order;
    private readonly int unixDigits;
    private readonly Dictionary<string, TimeZoneInfo?> knownZones = [];
    private RepeatedHours? repeatedHours;

    /// <param name="isMain">False for a table's further times, to which no column of dates or of hours belongs.</param>
    public TimeColumn(Table table, int column, TableOptions options, bool isMain = true)
    {
        this.table = table;
        cells = new TimeCells(table, column, options, isMain);
        zones = table.Use(table.Find(ColumnNames.Zone) ?? ZonesByTheirCells(table), "time zone");
        var texts = table.FirstRows.Where(row => row.Filled(cells.Dates) is not null).Select(cells.TextOf).ToList();
        (unixDigits, var unixUnit) = Array.Find(UnixUnits, unit => 2 * texts.Count(text => IsUnix(text, unit.Digits)) > texts.Count);
        order = options.DateOrder ?? DateOrders.NamedBy(table.Columns[cells.Dates]) ?? DateOrders.Of(table, cells.Dates, options.Now);

        var needsZone = unixDigits == 0 && texts is [var first, ..] && TimeText.LacksZone(first);
        zone = ZoneOf([table.Columns[column], table.Columns[cells.Dates]], options, needsZone && zones is null);
        if (unixDigits > 0)
        {
            table.Note($"Times are read as {unixUnit} since 1970.");
        }
        else if (needsZone && zones is null)
        {
            table.Note($"Times without a zone are read in {zone.Id}.");
        }
    }

    /// <summary>The columns that tell one series from another. The order of its rows settles the hour that the clocks repeat.</summary>
    internal IReadOnlyList<int?> Series { get; set; } = [];

    internal TimeZoneInfo Zone => zone;

    public bool TryRead(TableRow row, out DateTimeOffset time, [NotNullWhen(false)] out string? problem)
    {
        var text = cells.TextOf(row);
        if (unixDigits > 0 && IsUnix(text, unixDigits))
        {
            var seconds = decimal.Parse(text, CultureInfo.InvariantCulture) / (decimal)Math.Pow(10, unixDigits - 10);
            (time, problem) = (DateTimeOffset.UnixEpoch.AddTicks((long)(seconds * TimeSpan.TicksPerSecond)), null);
            return true;
        }

        if (ZoneOf(row) is not { } local)
        {
            (time, problem) = (default, $"{Wording.Quote(row[zones])} is not a known time zone. {ZoneText.Examples}");
            return false;
        }

        if (TimeText.TryParse(text, local, order, out time, out problem))
        {
            return true;
        }

        if (ShortNumber().Match(text) is { Success: true } number)
        {
            problem = number.Groups["serial"].Success
                ? $"{Wording.Quote(text)} is not a time. If it is a spreadsheet's day number, format its column as dates and save the file again."
                : $"{Wording.Quote(text)} is not a time. If it is a date, import with --date-order ymd, dmy or mdy.";
            return false;
        }

        if (ClockOf(row) is not (var clock, IsRepeated: true) || (repeatedHours ??= new RepeatedHours(table, Series, ClockOf)).IsFirstPass(row) is not { } isFirst)
        {
            return false;
        }

        var offsets = local.GetAmbiguousTimeOffsets(clock);
        (time, problem) = (new DateTimeOffset(clock, isFirst ? offsets.Max() : offsets.Min()).ToUniversalTime(), null);
        return true;
    }

    /// <summary>The row's time as it is written.</summary>
    internal string TextOf(TableRow row) => cells.TextOf(row);

    private static bool IsUnix(string text, int digits) => text.Length >= digits && Unix().Match(text).Groups[1].Length == digits;

    // A column 'zone' may also hold fare zones, and 'offset' a measurement.
    private static int? ZonesByTheirCells(Table table)
    {
        bool HoldsZones(int column) => table.CellsOf(column).Any() && table.CellsOf(column).All(cell => !NumberFormat.IsNumber(cell) && ZoneText.LooksLikeZone(cell));
        string[] names = ["zone", "offset", "gmt offset", "time offset", "tz offset", "time zone offset"];
        return table.IsSettled("time zone") ? null : names.Select(name => table.FindUnused(name)).FirstOrDefault(column => column is { } index && HoldsZones(index));
    }

    /// <summary>What the table states goes before the option, which is for times that state none.</summary>
    private TimeZoneInfo ZoneOf(string[] headings, TableOptions options, bool isNeeded)
    {
        var parted = Array.ConvertAll(headings, Heading.Of);
        var named = parted.Select(heading => Heading.Key(heading.Name) switch { "utc" or "utctime" => "UTC", "localtime" => "local", _ => null });
        var stated = parted.Select(heading => heading.Unit).Concat(named).Append(table.Titles.Zone).OfType<string>().ToList();
        if (stated.Select(ZoneText.Find).FirstOrDefault(found => found is not null) is { } zoneStated)
        {
            return zoneStated;
        }

        if (isNeeded && !options.IsZoneGiven && stated.Find(ZoneText.LooksLikeZone) is { } unknown)
        {
            table.Doubt($"The table's time zone, {Wording.Quote(unknown)}, is unknown or has several meanings. Import with --time-zone, like Europe/London or UTC+01:00.");
        }
        else if (isNeeded && !options.IsZoneGiven && table.Titles.MentionedZone is { } mentioned)
        {
            table.Doubt($"A title names the time zone {Wording.Quote(mentioned)}, which may be that of the times. Import with --time-zone, like Europe/London or UTC+01:00.");
        }

        return options.Zone;
    }

    private TimeZoneInfo? ZoneOf(TableRow row)
    {
        if (row.Filled(zones) is not { } name)
        {
            return zone;
        }

        if (knownZones.Count > MaxZonesRemembered)
        {
            knownZones.Clear();
        }

        // An offset in hours has lost its plus sign in a spreadsheet.
        return knownZones.TryGetValue(name, out var known) ? known : knownZones[name] = ZoneText.Find(char.IsAsciiDigit(name[0]) ? $"+{name}" : name);
    }

    private (DateTime Clock, bool IsRepeated)? ClockOf(TableRow row) =>
        cells.TextOf(row) is var text && TimeText.LacksZone(text) && TimeText.TryParse(text, TimeZoneInfo.Utc, order, out var written, out _)
            ? (written.DateTime, ZoneOf(row)?.IsAmbiguousTime(written.DateTime) == true)
            : null;

    [GeneratedRegex("^(?:(?<serial>[2-5][0-9]{4}(?:[.,][0-9]+)?)|[0-9]{6})$")]
    private static partial Regex ShortNumber();

    [GeneratedRegex(@"^([0-9]{10,19})(\.[0-9]{1,9})?$")]
    private static partial Regex Unix();
}
