using Rams.Contracts.Api;
using Rams.Formats.Tables;
using Rams.Formats.Text;

namespace Rams.Formats.Lives;

/// <summary>A row as read, before it is known whether the table holds lives or repairs.</summary>
internal sealed record LifeLine(int Line, LifeRow Life, EventWord Word, string Asset, string Mode, string Unit)
{
    public bool HasFailed => Life.Event != LifeEvent.Censored;
}

/// <summary>Reads the cells of one row.</summary>
internal sealed class LifeRowReader(Table table, LifeColumns columns, TableOptions options)
{
    private readonly NumberFormat numbers = new(table, [columns.Time, columns.Entry, columns.From, columns.Count], options);
    private readonly List<int> passed = [];

    /// <summary>Those that a row under the header gives for the ages.</summary>
    public List<(int Line, string Unit)> Units { get; } = [];

    /// <summary>False for the header again, and for a row of units, remarks or totals.</summary>
    public bool HoldsData(TableRow row)
    {
        if (row.Cells.SequenceEqual(table.Columns))
        {
            return false;
        }

        // The sum of a column of ones and zeros may look like an event.
        var word = EventWords.Of(row[columns.Event]);
        var isTotal = word is null or EventWord.Yes or EventWord.No
            && row.Cells.Any(cell => Heading.Key(cell.TrimEnd(':')) is "total" or "totals" or "grandtotal" or "subtotal" or "sum" or "average");
        if (!isTotal && (word is not null || row.Cells.Any(cell => cell.Any(char.IsDigit))))
        {
            return true;
        }

        Units.AddRange(new[] { columns.Time, columns.Entry, columns.From }.Select(column => (row.Line, Unit: row[column].Trim('[', ']', '(', ')'))).Where(cell => LifeColumns.IsUnit(cell.Unit)));
        passed.Add(row.Line);
        return false;
    }

    /// <summary>Call it once all rows are read.</summary>
    public void NotePassedRows()
    {
        if (passed.Count > 0)
        {
            table.Note($"Lines passed over, as they hold totals or no number: {string.Join(", ", passed.Take(12))}{(passed.Count > 12 ? ", ..." : ".")}");
        }
    }

    /// <exception cref="InvalidInputException">A cell cannot be read.</exception>
    public LifeLine Read(TableRow row)
    {
        if (row.Problem is not null)
        {
            throw Refuse(row, row.Problem);
        }

        var from = Number(row, columns.From);
        var isOpenEnded = from is not null && row[columns.Time].ToLowerInvariant() is "inf" or "infinity" or "∞" or "*";
        var time = isOpenEnded ? null : Number(row, columns.Time);
        var word = WordOf(row, time);
        var age = time ?? (word is EventWord.Censored or EventWord.End ? from : null) ?? throw Refuse(row, $"{Wording.Quote(table.Columns[columns.Time])} is empty. Give the age, or remove the row.");
        var seen = word switch
        {
            EventWord.Censored or EventWord.End => LifeEvent.Censored,
            EventWord.Left => LifeEvent.Left,
            EventWord.Interval when from is null => throw Refuse(row, "An interval needs the age at which the item last worked. Give it in a column 'from'."),
            _ => LifeEvent.Failure,
        };
        var count = Number(row, columns.Count) ?? 1;
        if (!double.IsInteger(count) || count is < 0 or > LifeRow.MaxItems)
        {
            throw Refuse(row, $"The count {Wording.Quote(row[columns.Count])} is not a whole number from 0 to a billion. Where it has a thousands separator, remove that or give --decimal.");
        }

        return new(row.Line, new(age, seen, Number(row, columns.Entry) ?? 0, from, (long)count), word, Name(row[columns.Asset]), Name(row[columns.Mode]), row[columns.Unit]);
    }

    // Spaces that look alike must not part one system's rows.
    private static string Name(string cell) => string.Join(' ', cell.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));

    private static InvalidInputException Refuse(TableRow row, string reason) => new($"line {row.Line}", reason);

    private EventWord WordOf(TableRow row, double? time)
    {
        if ((row.Filled(columns.Event) ?? options.DefaultOf("event")) is not { } cell)
        {
            // Two ages and no event column: an end that is missing is open.
            return columns.Event is not null ? throw Refuse(row, "The event is empty. Write failure or censored, or say what an empty cell means with --set event=censored.")
                : time is null ? EventWord.Censored
                : columns.From is not null && Number(row, columns.From) is null ? EventWord.Left
                : EventWord.Failure;
        }

        var word = EventWords.Of(cell)
            ?? throw Refuse(row, $"{Wording.Quote(cell)} is not a known event. Write failure or 1, censored or 0, or left for an item that was found failed.");
        if (word is not (EventWord.Yes or EventWord.No))
        {
            return word;
        }

        if (columns.Event is { } column && Heading.Key(table.Columns[column]) is not ("event" or "failed" or "failure"))
        {
            table.Note($"In {Wording.Quote(table.Columns[column])}, 1 or yes is read as {(columns.YesIsCensored ? "an item that still worked" : "a failure")}.");
        }

        return word == EventWord.Yes == columns.YesIsCensored ? EventWord.Censored : EventWord.Failure;
    }

    private double? Number(TableRow row, int? column)
    {
        if (column is not { } index || row[index].ToLowerInvariant() is "" or "na" or "n/a" or "-" or "null")
        {
            return null;
        }

        return numbers.TryRead(row, index, out var number, out var problem) ? number
            : TimeText.TryParse(row[index], TimeZoneInfo.Utc, DateOrder.DayFirst, out _, out _)
                ? throw Refuse(row, $"{Wording.Quote(row[index])} is a date, and an age is needed. Name a column of ages with --column, or import the records and run 'rams ageing'.")
            : throw Refuse(row, $"{table.Columns[index]}: {problem}");
    }
}
