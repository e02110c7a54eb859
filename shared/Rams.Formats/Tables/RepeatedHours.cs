namespace Rams.Formats.Tables;

/// <summary>Tells the two passes of the hour that the clocks repeat in autumn, by the order of each series' rows.</summary>
internal sealed class RepeatedHours
{
    private readonly Dictionary<(string? Sheet, int Line), bool> isFirstPass = [];

    /// <param name="clockOf">A row's local time, and whether its zone has that time twice. Null where the row has none.</param>
    public RepeatedHours(Table table, IReadOnlyList<int?> seriesColumns, Func<TableRow, (DateTime Clock, bool IsRepeated)?> clockOf)
    {
        var all = new Dictionary<string, Series>();
        table.Survey(row =>
        {
            if (clockOf(row) is var (clock, isRepeated))
            {
                var key = string.Join('\n', seriesColumns.Select(column => row[column]));
                var series = all.GetValueOrDefault(key) ?? (all[key] = new Series(clock));
                series.Add(row, clock, isRepeated);
            }

            return true;
        });

        foreach (var series in all.Values)
        {
            foreach (var night in series.Repeated.GroupBy(each => each.Clock.Year))
            {
                Settle([.. series.Rises >= 0 ? night : night.Reverse()]);
            }
        }
    }

    /// <summary>Null where the order of the rows does not show it.</summary>
    public bool? IsFirstPass(TableRow row) => isFirstPass.TryGetValue(row.Place, out var isFirst) ? isFirst : null;

    // The clock must step back exactly once. A series that passes the hour only once may have done so in either.
    private void Settle(List<((string?, int) Place, DateTime Clock)> rows)
    {
        if (Enumerable.Range(1, rows.Count - 1).Where(index => rows[index].Clock <= rows[index - 1].Clock).ToList() is [var turn])
        {
            foreach (var (index, row) in rows.Index())
            {
                isFirstPass[row.Place] = index < turn;
            }
        }
    }

    private sealed class Series(DateTime last)
    {
        /// <summary>Steps forward less steps back. Below 0 the newest row comes first.</summary>
        public int Rises { get; private set; }

        public List<((string?, int) Place, DateTime Clock)> Repeated { get; } = [];

        public void Add(TableRow row, DateTime clock, bool isRepeated)
        {
            (Rises, last) = (Rises + clock.CompareTo(last), clock);
            if (isRepeated)
            {
                Repeated.Add((row.Place, clock));
            }
        }
    }
}
