namespace Rams.Formats.Tables;

/// <summary>Looks for a column that is not read, although it tells two series of one asset apart.</summary>
internal static class SeriesColumn
{
    // Fewer rows that share a time are slips, which the platform rejects one by one.
    private const double LeastSharedRows = 0.1;

    private const int MostLabels = 16;
    private const int LeastTurns = 5;

    private static readonly string[] PartNames = ["side", "position", "part", "component", "wheel", "axle", "wheelset", "bogie", "rail", "channel", "phase", "l/r", "left/right"];

    /// <param name="seriesOf">A row's asset and indicator.</param>
    /// <param name="momentOf">Its time or usage.</param>
    /// <param name="valuesOf">What it measured.</param>
    /// <param name="levelOf">The first of those values, where it is a number.</param>
    /// <returns>As many as it takes: the axle and the side.</returns>
    public static List<int> Find(Table table, Func<TableRow, string> seriesOf, Func<TableRow, string> momentOf, Func<TableRow, string> valuesOf, Func<TableRow, double?> levelOf)
    {
        var unused = table.UnusedIndexes().FindAll(column => !table.Columns[column].StartsWith("rejected ", StringComparison.Ordinal));
        if (unused.Count == 0)
        {
            return [];
        }

        var rows = table.FirstRows.Where(row => row.Problem is null).ToList();
        var series = rows.GroupBy(seriesOf).ToList();
        static int Values(IEnumerable<TableRow> group, int column) => group.Select(row => row[column]).Where(cell => cell.Length > 0).Distinct().Count();

        // A wheel that is moved changes its position once. Two sides take turns, or are listed over the same times.
        bool TakesTurns(IEnumerable<TableRow> group, int column) => Values(group, column) > 1 && !IsOneAfterAnother(group, column, momentOf);
        var named = unused.FindAll(column => PartNames.Any(name => Heading.Same(name, table.Columns[column])) && series.Exists(group => TakesTurns(group, column)));

        var clashes = rows.GroupBy(row => (seriesOf(row), momentOf(row), string.Join('\n', named.Select(column => row[column]))))
            .Where(group => group.DistinctBy(valuesOf).Skip(1).Any())
            .Select(group => group.ToList())
            .ToList();
        if (clashes.Count == 0 || clashes.Sum(group => group.Count) < LeastSharedRows * rows.Count)
        {
            return named.Count > 0 ? named : [.. unused.Where(column => series.Exists(group => Zigzags(group, column, momentOf, levelOf))).Take(1)];
        }

        // A label recurs, unlike a row's number or another measurement.
        var mostLabels = Math.Max(rows.Count / 2, clashes.Max(group => group.Count));
        var labels = unused.Where(column => Values(rows, column) <= mostLabels && clashes.TrueForAll(group => Values(group, column) > 1));
        return [.. named, .. labels.OrderBy(column => Values(rows, column)).Take(1)];
    }

    /// <summary>Whether several sheets hold one series over the same period, as a sheet for each side does.</summary>
    public static bool HasOverlappingSheets(Table table, Func<TableRow, string> seriesOf, Func<TableRow, string> momentOf) => table.FirstRows
        .Where(row => row is { Problem: null, Sheet: not null })
        .GroupBy(seriesOf)
        .Select(series => series.OrderBy(momentOf, StringComparer.Ordinal).Select(row => row.Sheet).ToList())
        .Any(sheets => sheets.Zip(sheets.Skip(1)).Count(pair => pair.First != pair.Second) > sheets.Distinct().Count());

    /// <summary>Whether a column's labels take turns in most rows, and the values jump with them. Two inspectors who take turns read about the same.</summary>
    private static bool Zigzags(IEnumerable<TableRow> series, int column, Func<TableRow, string> momentOf, Func<TableRow, double?> levelOf)
    {
        var labels = series.Select(row => row[column]).Distinct().Take(MostLabels + 1).Count();
        if (labels is 1 or > MostLabels || series.Any(row => NumberFormat.IsNumber(row[column]) && !row[column].All(char.IsAsciiDigit)))
        {
            return false;
        }

        List<double> Steps(IEnumerable<TableRow> rows, bool ofTurns) => [.. rows.Zip(rows.Skip(1))
            .Where(pair => ofTurns == (pair.First[column] != pair.Second[column]))
            .Select(pair => Math.Abs(levelOf(pair.First).GetValueOrDefault() - levelOf(pair.Second).GetValueOrDefault()))];

        var ordered = series.Where(row => levelOf(row) is not null).OrderBy(momentOf, StringComparer.Ordinal).ToList();
        var turns = Steps(ordered, ofTurns: true);
        var within = ordered.GroupBy(row => row[column]).SelectMany(rows => Steps(rows, ofTurns: false)).ToList();
        var takesTurns = turns.Count >= Math.Max(LeastTurns, 0.8 * (ordered.Count - 1)) && within.Count >= 2 * labels;
        return takesTurns && turns.Average() > 3 * within.Average();
    }

    private static bool IsOneAfterAnother(IEnumerable<TableRow> rows, int column, Func<TableRow, string> momentOf)
    {
        var ordered = rows.Where(row => row[column].Length > 0).OrderBy(momentOf, StringComparer.Ordinal).ToList();
        var changes = ordered.Zip(ordered.Skip(1)).Where(pair => pair.First[column] != pair.Second[column]).ToList();
        return changes.Count < ordered.DistinctBy(row => row[column]).Count() && changes.TrueForAll(pair => momentOf(pair.First) != momentOf(pair.Second));
    }
}
