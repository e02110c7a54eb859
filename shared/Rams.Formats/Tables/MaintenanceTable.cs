using Rams.Contracts.Api;
using Rams.Contracts.Records;

namespace Rams.Formats.Tables;

/// <summary>One row of a table of maintenance: the record, or why it is none.</summary>
/// <inheritdoc cref="ReadingRow"/>
public sealed record MaintenanceRow(int Row, int Line, MaintenanceRecord? Record, string? Problem);

/// <summary>A table with one job a row: <c>asset</c>, <c>time</c>, <c>activity</c>, and optionally <c>restores</c> and <c>note</c>.</summary>
public sealed class MaintenanceTable
{
    private static readonly char[] ListSeparators = [',', ';', '|'];

    private readonly Table table;
    private readonly TableOptions options;
    private readonly int? asset;
    private readonly int time;
    private readonly int activity;
    private readonly int? restores;
    private readonly int? note;
    private readonly TimeColumn times;

    private MaintenanceTable(Table table, TableOptions options)
    {
        this.table = table;
        this.options = options;
        asset = table.Find(ColumnNames.Asset);
        if (asset is null && options.Asset is null)
        {
            throw Missing("asset", "Add one, or import with --asset.");
        }

        time = table.Find(ColumnNames.Time) ?? throw Missing("time", "Add one, with times like 2026-03-01T08:00:00Z.");
        activity = table.Find(ColumnNames.Activity) ?? throw Missing("activity", "Add one that says what was done.");
        restores = table.Find(ColumnNames.Restores);
        note = table.Find(ColumnNames.Note);
        times = new TimeColumn(table, time, options);
    }

    /// <summary>Whether the columns are those of maintenance records rather than of readings.</summary>
    public static bool Matches(Table table) =>
        table.Find(ColumnNames.Value) is null && (table.Find(ColumnNames.Activity) ?? table.Find(ColumnNames.Restores)) is not null;

    /// <summary>Reads rows as they are asked for, with synchronous reads.</summary>
    /// <exception cref="InvalidInputException">The header lacks a column.</exception>
    public static IEnumerable<MaintenanceRow> Read(Stream stream, TableOptions? options = null)
    {
        var layout = new MaintenanceTable(Table.Open(stream), options ?? new TableOptions());
        return layout.table.ReadRows().Select((row, index) =>
        {
            var problem = layout.Parse(row, out var record);
            return new MaintenanceRow(index + 1, row.Line, record, problem);
        });
    }

    /// <summary>The columns of a table that no record draws on.</summary>
    /// <exception cref="InvalidInputException">The header lacks a column.</exception>
    public static IReadOnlyList<string> UnusedColumns(Table table, TableOptions options)
    {
        var layout = new MaintenanceTable(table, options);
        return table.ColumnsExcept(layout.asset, layout.time, layout.activity, layout.restores, layout.note);
    }

    private InvalidInputException Missing(string name, string remedy) => new([table.Missing(name, remedy)]);

    private string? Parse(TableRow row, out MaintenanceRecord? record)
    {
        record = null;
        if (row.Problem is not null)
        {
            return row.Problem;
        }

        if ((row.Filled(asset) ?? options.Asset) is not { } tag)
        {
            return "asset: The cell is empty. Give the asset's tag.";
        }

        if (row.Filled(activity) is not { } work)
        {
            return "activity: The cell is empty. Say what was done.";
        }

        if (!times.TryRead(row, out var done, out var problem))
        {
            return $"time: {problem}";
        }

        record = new MaintenanceRecord
        {
            Asset = tag,
            Time = done,
            Activity = work,
            Restores = row[restores].Split(ListSeparators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
            Note = row.Filled(note),
        };
        return null;
    }
}
