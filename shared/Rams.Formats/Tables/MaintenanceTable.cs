using Rams.Contracts.Api;
using Rams.Contracts.Records;

namespace Rams.Formats.Tables;

/// <summary>One row of a table of maintenance: the record, or why it is none.</summary>
/// <inheritdoc cref="ReadingRow"/>
public sealed record MaintenanceRow(int Row, int Line, MaintenanceRecord? Record, string? Problem);

/// <summary>A table with one job a row: <c>asset</c>, <c>time</c>, <c>activity</c>, and optionally <c>restores</c> and <c>note</c>.</summary>
public sealed class MaintenanceTable
{
    private MaintenanceTable()
    {
    }

    /// <summary>Whether the columns are those of maintenance records rather than of readings.</summary>
    public static bool Matches(Table table) =>
        table.Find(ColumnNames.Value) is null && (table.Find(ColumnNames.Activity) ?? table.Find(ColumnNames.Restores)) is not null;

    /// <summary>Reads rows as they are asked for, with synchronous reads.</summary>
    /// <exception cref="InvalidInputException">The header lacks a column, or the table is ambiguous.</exception>
    public static IEnumerable<MaintenanceRow> Read(Stream stream, TableOptions? options = null)
    {
        options ??= new TableOptions();
        var table = Table.Open(stream, options);
        var records = RecordTable.Read<MaintenanceRecord>(table, options);
        table.RefuseIfAmbiguous();
        return records.Select((read, index) => new MaintenanceRow(index + 1, read.Row.Line, read.Record, read.Problem));
    }
}
