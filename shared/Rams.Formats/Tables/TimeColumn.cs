using System.Diagnostics.CodeAnalysis;

namespace Rams.Formats.Tables;

/// <summary>Reads a column of times by one day and month order, which the options or the table's first rows settle.</summary>
internal sealed class TimeColumn
{
    private readonly int column;
    private readonly TimeZoneInfo zone;
    private readonly DateOrder? order;

    public TimeColumn(Table table, int column, TableOptions options)
    {
        this.column = column;
        zone = options.Zone;
        var shown = table.FirstRows.Select(row => TimeText.OrderShownBy(row[column])).Where(each => each is not null).Distinct().ToList();
        order = options.DateOrder ?? (shown.Count == 1 ? shown[0] : null);
    }

    public bool TryRead(TableRow row, out DateTimeOffset time, [NotNullWhen(false)] out string? problem) =>
        TimeText.TryParse(row[column], zone, order, out time, out problem);
}
