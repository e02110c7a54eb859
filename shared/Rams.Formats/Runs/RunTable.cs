using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Imports;
using Rams.Formats.Tables;
using Rams.Formats.Text;
using Rams.Formats.Units;

namespace Rams.Formats.Runs;

/// <summary>Reads a run from a table with a row for each point: its position, and a column for each channel.</summary>
internal static class RunTable
{
    private static readonly string[] Position = ["km", "kilometre", "kilometer", "chainage", "position", "distance"];
    private static readonly string[] Fields = ["km", "line", "track", "time", "date", "quality"];

    /// <param name="time">That of the settings.</param>
    public static RunFile Read(Stream file, RunPoints points, ReadingTableOptions options, IReadOnlyCollection<string> known, RunSettings settings, DateTimeOffset? time)
    {
        var table = Table.Open(file, options);
        int? Take(IReadOnlyList<string> names) => table.Use(table.Find(names), names[0]);

        var km = table.Use(table.FindMeasure(Position), "km") ?? throw new InvalidInputException([table.Missing("km", "Name the column of positions so, or give --column km=HEADING.")]);
        var (line, track, quality) = (Take(["line"]), Take(["track"]), Take(ColumnNames.Quality));
        var times = Take(ColumnNames.Time) is { } column && time is null ? new TimeColumn(table, column, options) : null;
        var mapped = options.Columns.Keys.Where(key => !Fields.Any(field => Heading.Same(field, key)));
        var channels = ValueColumns.Find(table, options with { Indicators = known }, mapped);
        if (channels.Count == 0)
        {
            throw new InvalidInputException([table.Missing("CHANNEL", $"Name a column after a channel ({string.Join(", ", known.Take(12))}), or give --column CHANNEL=HEADING.")]);
        }

        var positions = new MeasureColumn(table, km, "km", ["km"]);
        if (positions.Unit is { } stated && !UnitConversion.Converts(stated, "km"))
        {
            throw new InvalidInputException("header", $"{Wording.Quote(stated)}, in {Wording.Quote(table.Columns[km])}, is not a unit of length. Use km, m or mi.");
        }

        var numbers = new NumberFormat(table, [km, .. channels.Select(channel => (int?)channel.Index)], options);
        table.RefuseIfAmbiguous();
        var first = table.FirstRows.FirstOrDefault(row => row.Problem is null) ?? throw new InvalidInputException("", "The table has no points. Add a row for each.");
        var units = channels.ConvertAll(channel => UnitOf(table, channel.Measure, numbers));
        var header = new MeasurementRun
        {
            Line = Stated("line", settings.Line, first.Filled(line)) ?? throw new InvalidInputException("--line", "The table does not name its line. Give it."),
            Track = Stated("track", settings.Track, first.Filled(track)),
            Time = time ?? TimeOf(first, times),
            Units = channels.Zip(units).Where(channel => channel.Second is not null).ToDictionary(channel => channel.First.Indicator, channel => channel.Second ?? ""),
            Points = [],
        };

        foreach (var row in table.ReadRows())
        {
            RequireOnePlace(row, first, line, "line");
            RequireOnePlace(row, first, track, "track");
            var problem = row.Problem;
            if (problem is not null || !positions.TryReadIn("km", row, numbers, out var position, out problem))
            {
                points.Reject(row.Line, () => row.Problem ?? $"km: {problem}");
                continue;
            }

            points.Add(row.Line, position, row.Filled(quality));
            AddValues(points, row, channels, units, numbers);
        }

        var unused = table.UnusedColumns();
        return new RunFile(header, points, unused.Count == 0 ? table.Notes : [.. table.Notes, $"Columns left out: {string.Join(", ", unused)}."]);
    }

    /// <summary>A run has one unit for each channel: the first that the table states.</summary>
    private static string? UnitOf(Table table, MeasureColumn channel, NumberFormat numbers)
    {
        foreach (var row in table.FirstRows)
        {
            if (channel.TryRead(row, numbers, out _, out var unit, out _))
            {
                return unit;
            }
        }

        return channel.Unit;
    }

    private static void AddValues(RunPoints points, TableRow row, List<ValueColumn> channels, List<string?> units, NumberFormat numbers)
    {
        for (var i = 0; i < channels.Count; i++)
        {
            var channel = channels[i];
            var (value, problem) = (double.NaN, default(string));
            var isGap = Cells.IsBlank(row[channel.Index]) || (channel.Verdicts is { } verdicts && Quality.IsBad(row[verdicts]));
            if (!isGap && !channel.Measure.TryReadIn(units[i] ?? "", row, numbers, out value, out problem))
            {
                points.Reject(row.Line, () => $"{channel.Indicator}: {problem}");
                value = double.NaN;
            }

            points.Set(channel.Indicator, value);
        }
    }

    private static string? Stated(string field, string? given, string? inFile) => ImportSettings.Given(given) is { } name && inFile is not null && name != inFile
        ? throw new InvalidInputException($"--{field}", $"{Wording.Quote(name)} is not the {field} that the table names, {Wording.Quote(inFile)}. Leave it out, or leave the column out with --column {field}=.")
        : ImportSettings.Given(given) ?? inFile;

    private static DateTimeOffset TimeOf(TableRow first, TimeColumn? times) =>
        times is null ? throw new InvalidInputException("--time", "The table does not say when the run was made. Give that, such as 2026-03-01T08:00:00Z.")
        : times.TryRead(first, out var time, out var problem) ? time
        : throw new InvalidInputException($"line {first.Line}", $"time: {problem}");

    private static void RequireOnePlace(TableRow row, TableRow first, int? column, string field)
    {
        if (row.Problem is null && row.Filled(column) is { } name && name != first[column])
        {
            throw new InvalidInputException($"line {row.Line}", $"The {field} changes from {Wording.Quote(first[column])} to {Wording.Quote(name)}. Send a file for each.");
        }
    }
}
