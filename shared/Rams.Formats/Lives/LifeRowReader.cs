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
    private readonly NumberFormat numbers = new(table, [columns.Time, columns.Entry, columns.From, columns.Count, columns.Tallies?.Failed, columns.Tallies?.Survived], options);

    /// <summary>Those that a row of units, or a cell itself, gives for the ages.</summary>
    public List<(int Line, string Unit)> Units { get; } = [];

    /// <summary>False for a row of units, remarks or totals.</summary>
    public bool HoldsData(TableRow row)
    {
        // The sum of a column of ones and zeros may look like an event.
        var word = EventWords.Of(row[columns.Event]);
        var isTotal = word is null or EventWord.Yes or EventWord.No && row.Cells.Any(Cells.IsTotal);
        if (row.Problem is not null || (!isTotal && (word is not null || row.Cells.Any(cell => cell.Any(char.IsDigit)))))
        {
            return true;
        }

        Units.AddRange(new[] { columns.Time, columns.Entry, columns.From }.Select(column => (row.Line, Unit: row[column].Trim('[', ']', '(', ')'))).Where(cell => LifeColumns.IsUnit(cell.Unit)));
        table.PassOver(row);
        return false;
    }

    /// <summary>One line, or two where failures and survivors are counted side by side.</summary>
    /// <exception cref="InvalidInputException">A cell cannot be read.</exception>
    public List<LifeLine> Read(TableRow row)
    {
        if (row.Problem is not null)
        {
            throw Refuse(row, row.Problem);
        }

        var count = Count(row, columns.Count) ?? 1;
        if (columns.Tallies is not var (failed, survived))
        {
            return [Read(row, word: null, count)];
        }

        (EventWord Word, long Count)[] tallies = [(EventWord.Failure, Count(row, failed) ?? 0), (EventWord.Censored, Count(row, survived) ?? 0)];
        return [.. tallies.Where(tally => tally.Count > 0).Select(tally => Read(row, tally.Word, count * tally.Count))];
    }

    private static InvalidInputException Refuse(TableRow row, string reason) => new($"line {row.Line}", row.Placed(reason));

    private LifeLine Read(TableRow row, EventWord? word, long count)
    {
        // Textbooks mark a survivor's age as 300+ or >300.
        if (word is null && row[columns.Time] is ['>', _, ..] or [>= '0' and <= '9', .., '+'])
        {
            word = row.Filled(columns.Event) is null || WordOf(row, time: null, from: null) is EventWord.Censored ? EventWord.Censored
                : throw Refuse(row, $"{Wording.Quote(row[columns.Time])} marks an item that still worked, and the event says otherwise. Correct one of them.");
            row = row with { Cells = [.. row.Cells.Select((cell, column) => column == columns.Time ? cell.Trim('>', '+', ' ') : cell)] };
        }

        var from = Age(row, columns.From);
        var isOpenEnded = from is not null && row[columns.Time].TrimStart('+').ToLowerInvariant() is "inf" or "infinity" or "∞";
        var time = isOpenEnded ? null : Age(row, columns.Time);
        word ??= WordOf(row, time, from);
        var age = time ?? (word is EventWord.Censored or EventWord.End ? from : null) ?? throw Refuse(row, $"{Wording.Quote(table.Columns[columns.Time])} is empty. Give the age, or remove the row.");
        var seen = word switch
        {
            EventWord.Censored or EventWord.End => LifeEvent.Censored,
            EventWord.Left => LifeEvent.Left,
            _ when from is null && columns.From is not null && IsOpen(row[columns.From]) => LifeEvent.Left,
            EventWord.Interval when from is null => throw Refuse(row, "An interval needs the age at which the item last worked. Give it in a column 'from'."),
            _ => LifeEvent.Failure,
        };

        // Spaces that look alike must not part one system's rows.
        var life = new LifeRow(age, seen, Age(row, columns.Entry) ?? 0, from, count);
        return new(row.Line, life, word.Value, Spaces.Plain(row[columns.Asset]), Spaces.Plain(row[columns.Mode]), row[columns.Unit]);
    }

    private static bool IsOpen(string cell) => cell.ToLowerInvariant() is "*" or "." or "-inf" or "-infinity";

    private long? Count(TableRow row, int? column)
    {
        if (column is not { } index || Cells.IsBlank(row[index]))
        {
            return null;
        }

        return !numbers.TryRead(row, index, out var count, out var problem) ? throw Refuse(row, $"{table.Columns[index]}: {problem}")
            : double.IsInteger(count) && count is >= 0 and <= LifeRow.MaxItems ? (long)count
            : throw Refuse(row, $"The count {Wording.Quote(row[index])} is not a whole number from 0 to a billion. Where it has a thousands separator, remove that or give --decimal.");
    }

    private EventWord WordOf(TableRow row, double? time, double? from)
    {
        if ((row.Filled(columns.Event) ?? options.DefaultOf("event")) is not { } cell)
        {
            // Two ages and no event column: an end that is missing is open.
            return columns.Event is not null ? throw Refuse(row, "The event is empty. Write failure or censored, or say what an empty cell means with --set event=censored.")
                : time is null ? EventWord.Censored
                : columns.From is not null && from is null ? EventWord.Left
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

    private double? Age(TableRow row, int? column)
    {
        if (column is not { } index || Cells.IsBlank(row[index]) || IsOpen(row[index]))
        {
            return null;
        }

        var countsHours = columns.TimeUnit is null || LifeColumns.IsSameUnit(columns.TimeUnit, "h");
        if (!numbers.TryRead(row, index, countsHours, out var age, out var unit, out var problem))
        {
            throw Refuse(row, Cells.IsTime(row[index])
                ? $"{Wording.Quote(row[index])} is a date, and an age is needed. Name a column of ages with --column, or import the records and run 'rams ageing'."
                : $"{table.Columns[index]}: {problem}");
        }

        if (unit is not null && !Units.Exists(stated => stated.Unit == unit))
        {
            Units.Add((row.Line, unit));
        }

        return age;
    }
}
