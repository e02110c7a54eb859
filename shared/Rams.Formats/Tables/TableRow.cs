namespace Rams.Formats.Tables;

/// <summary>One row of a table, its cells trimmed.</summary>
/// <param name="Line">The line of the file on which the row starts, from 1.</param>
/// <param name="Problem">Why the cells cannot be trusted, if so.</param>
public sealed record TableRow(int Line, IReadOnlyList<string> Cells, string? Problem = null)
{
    /// <summary>In a workbook, the cells that hold numbers rather than text.</summary>
    internal SheetNumber?[]? Numbers { get; init; }

    /// <summary>Where several sheets are read as one table, the one that the row is in.</summary>
    internal string? Sheet { get; init; }

    internal (string? Sheet, int Line) Place => (Sheet, Line);

    /// <summary>The cell in a column; empty where the table lacks the column or the row ends before it.</summary>
    public string this[int? column] => column is { } index && index < Cells.Count ? Cells[index] : "";

    /// <summary>The cell in a column, or null where it is empty.</summary>
    public string? Filled(int? column) => this[column] is { Length: > 0 } cell ? cell : null;

    internal SheetNumber? NumberIn(int? column) => column is { } index && index < Numbers?.Length ? Numbers[index] : null;

    /// <summary>A reason that names the row's sheet, where its line alone does not place it.</summary>
    internal string Placed(string reason) => Sheet is null ? reason : $"Sheet {Text.Wording.Quote(Sheet)}: {reason}";

    /// <summary>The row with these of its cells, in this order.</summary>
    internal TableRow Pick(IReadOnlyList<int> columns) => this with
    {
        Cells = [.. columns.Select(column => this[column])],
        Numbers = Numbers is null ? null : [.. columns.Select(column => NumberIn(column))],
    };
}

/// <summary>A number in a workbook, in the unit that its format shows.</summary>
/// <param name="IsRepeat">True below the first row of a merged cell.</param>
internal readonly record struct SheetNumber(double Value, string? Unit = null, bool IsRepeat = false);
