namespace Rams.Formats.Tables;

/// <summary>Looks for a column that is not read, although it tells two series of one asset apart.</summary>
internal static class SeriesColumn
{
    // Fewer rows that share a time are slips, which the platform rejects one by one.
    private const double LeastSharedRows = 0.1;

    private static readonly string[] PartNames = ["side", "position", "part", "component", "wheel", "axle", "wheelset", "bogie", "rail", "channel", "phase"];

    /// <param name="seriesOf">A row's asset and indicator.</param>
    /// <param name="momentOf">Its time or usage.</param>
    /// <param name="valuesOf">What it measured.</param>
    /// <returns>As many as it takes: the axle and the side.</returns>
    public static List<int> Find(Table table, Func<TableRow, string> seriesOf, Func<TableRow, string> momentOf, Func<TableRow, string> valuesOf)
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
            return named;
        }

        // A label recurs, unlike a row's number or another measurement.
        var mostLabels = Math.Max(rows.Count / 2, clashes.Max(group => group.Count));
        var labels = unused.Where(column => Values(rows, column) <= mostLabels && clashes.TrueForAll(group => Values(group, column) > 1));
        return [.. named, .. labels.OrderBy(column => Values(rows, column)).Take(1)];
    }

    private static bool IsOneAfterAnother(IEnumerable<TableRow> rows, int column, Func<TableRow, string> momentOf)
    {
        var ordered = rows.Where(row => row[column].Length > 0).OrderBy(momentOf, StringComparer.Ordinal).ToList();
        var changes = ordered.Zip(ordered.Skip(1)).Where(pair => pair.First[column] != pair.Second[column]).ToList();
        return changes.Count < ordered.DistinctBy(row => row[column]).Count() && changes.TrueForAll(pair => momentOf(pair.First) != momentOf(pair.Second));
    }
}
