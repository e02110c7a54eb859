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

        var km = Take(Position) ?? throw new InvalidInputException([table.Missing("km", "Name the column of positions so, or give --column km=HEADING.")]);
        var (line, track, quality) = (Take(["line"]), Take(["track"]), Take(ColumnNames.Quality));
        var times = Take(ColumnNames.Time) is { } column && time is null ? new TimeColumn(table, column, options) : null;
        var mapped = options.Columns.Keys.Where(key => !Fields.Any(field => Heading.Same(field, key)));
        var channels = ValueColumns.Find(table, options with { Indicators = known }, mapped);
        if (channels.Count == 0)
        {
            throw new InvalidInputException([table.Missing("CHANNEL", $"Name a column after a channel ({string.Join(", ", known.Take(12))}), or give --column CHANNEL=HEADING.")]);
        }

        var numbers = new NumberFormat(table, [km, .. channels.Select(channel => (int?)channel.Index)], options);
        table.RefuseIfAmbiguous();
        var first = table.FirstRows.FirstOrDefault(row => row.Problem is null) ?? throw new InvalidInputException("", "The table has no points. Add a row for each.");
        var header = new MeasurementRun
        {
            Line = Stated("line", settings.Line, first.Filled(line)) ?? throw new InvalidInputException("--line", "The table does not name its line. Give it."),
            Track = Stated("track", settings.Track, first.Filled(track)),
            Time = time ?? TimeOf(first, times),
            Units = channels.Where(channel => channel.Unit is not null).ToDictionary(channel => channel.Indicator, channel => channel.Unit ?? ""),
            Points = [],
        };

        var unitsPerKm = UnitsPerKm(table.Columns[km]);
        foreach (var row in table.ReadRows())
        {
            RequireOnePlace(row, first, line, "line");
            RequireOnePlace(row, first, track, "track");
            var problem = row.Problem;
            if (problem is not null || !numbers.TryRead(row, km, out var position, out problem))
            {
                points.Reject(row.Line, () => row.Problem ?? $"km: {problem}");
                continue;
            }

            points.Add(row.Line, position / unitsPerKm, row.Filled(quality));
            AddValues(points, row, channels, numbers);
        }

        var unused = table.UnusedColumns();
        return new RunFile(header, points, unused.Count == 0 ? table.Notes : [.. table.Notes, $"Columns left out: {string.Join(", ", unused)}."]);
    }

    private static void AddValues(RunPoints points, TableRow row, List<ValueColumn> channels, NumberFormat numbers)
    {
        foreach (var channel in channels)
        {
            var (value, problem) = (double.NaN, default(string));
            var isGap = ReadingTable.NoValue.Contains(row[channel.Index]) || (channel.Verdicts is { } verdicts && Quality.IsBad(row[verdicts]));
            if (!isGap && !numbers.TryRead(row, channel.Index, out value, out problem))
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

    private static double UnitsPerKm(string heading) => Heading.Of(heading).Unit is not { } unit ? 1
        : UnitConversion.Convert(1, "km", unit) ?? throw new InvalidInputException("header", $"{Wording.Quote(unit)}, in {Wording.Quote(heading)}, is not a unit of length. Use km, m or mi.");

    private static void RequireOnePlace(TableRow row, TableRow first, int? column, string field)
    {
        if (row.Problem is null && row.Filled(column) is { } name && name != first[column])
        {
            throw new InvalidInputException($"line {row.Line}", $"The {field} changes from {Wording.Quote(first[column])} to {Wording.Quote(name)}. Send a file for each.");
        }
    }
}
