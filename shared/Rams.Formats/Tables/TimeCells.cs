using System.Text.RegularExpressions;
using Rams.Formats.Units;

namespace Rams.Formats.Tables;

/// <summary>Gives each row's time as one text, where a table spreads it over columns or shortens it: a date beside <c>0830</c>, or a year alone.</summary>
internal sealed partial class TimeCells
{
    private readonly int? clock;
    private readonly int? month;
    private readonly int? day;
    private readonly int? week;
    private readonly int? quarter;
    private readonly int? minute;
    private readonly bool hasYears;
    private readonly bool hasCompactHours;
    private readonly bool hasShortDates;
    private readonly int clockDigits;

    /// <param name="joins">False where the table has several times, so that a column beside this one may belong to another.</param>
    public TimeCells(Table table, int column, TableOptions options, bool joins)
    {
        bool Mostly(int index, Func<string, bool> test) => 2 * table.CellsOf(index).Count(test) > table.CellsOf(index).Count();
        int? Take(params string[] names) => joins ? table.Use(table.FindUnused(names), names[0]) : null;

        // 'time (min)' beside a date is how long the work took.
        var isClock = joins && Mostly(column, Clock().IsMatch) && !Heading.Same(table.Columns[column], "year")
            && (Heading.Of(table.Columns[column]).Unit is not { } stated || stated.Contains(':') || !UnitConversion.IsKnown(stated));
        var dates = isClock ? table.Find(["date", "day", "measurement date", "inspection date"]) : null;
        Dates = dates == column ? column : table.Use(dates, "date") ?? column;
        clock = Dates == column ? null : column;

        // Ages of 1900 and 2000 hours are no years.
        var numbers = table.CellsOf(Dates).Where(NumberFormat.IsNumber).ToList();
        var hasOtherUnit = UnitConversion.Convert(1, Heading.Of(table.Columns[Dates]).Unit ?? "y", "y") is not (null or 1);
        hasYears = numbers.Count > 0 && numbers.TrueForAll(TimeText.IsYear) && !hasOtherUnit;
        hasCompactHours = numbers.Count > 0 && numbers.TrueForAll(CompactHour().IsMatch);
        hasShortDates = (options.DateOrder ?? DateOrders.NamedBy(table.Columns[Dates])) is not null;
        month = hasYears ? Take("month") : null;
        day = !hasYears ? null : month is null ? Take("day of year", "doy", "julian day", "jday", "day") : Take("day");
        week = hasYears && (month ?? day) is null ? Take("week") : null;
        quarter = hasYears && (month ?? day ?? week) is null ? Take("quarter") : null;
        if (joins && clock is null && table.FindUnused("time of day", "clock", "hhmm", "hh:mm", "hhmmss", "hh:mm:ss", "hour minute", "hour") is { } hours && Mostly(hours, Clock().IsMatch) && !Mostly(Dates, cell => cell.Contains(':')))
        {
            clock = table.Use(hours, "time of day");
        }

        // A spreadsheet drops the zeros of 0830 and 000500, so the longest cell tells the form.
        var longest = clock is { } clocks ? table.CellsOf(clocks).Where(cell => !cell.Contains(':')).Select(cell => cell.Length).DefaultIfEmpty().Max() : 0;
        longest = Math.Max(longest, clock is { } named && Heading.Key(table.Columns[named]) is "hhmm" or "hhmmss" ? Heading.Key(table.Columns[named]).Length : 0);
        clockDigits = longest > 4 ? 6 : longest > 2 ? 4 : 2;
        minute = clock is not null && clockDigits == 2 ? Take("minute") : null;
        if (hasYears && day is null)
        {
            table.Note((month ?? week ?? quarter) is null ? "A year alone is read as its 1 January." : "A week, month or quarter is read as its first day.");
        }
    }

    /// <summary>The column that holds the date, or its year.</summary>
    public int Dates { get; }

    public string DateOf(TableRow row) => row[Dates] switch
    {
        var year when hasYears && TimeText.IsYear(year) => Composed(year[..4], row),
        var hour when hasCompactHours && hour.Length == 10 => $"{hour}00",
        { Length: 6 } digits when hasShortDates && digits.All(char.IsAsciiDigit) => $"{digits[..2]}/{digits[2..4]}/{digits[4..]}",
        var text => TimeSpellings.FirstDayOf(text) ?? text,
    };

    public string TextOf(TableRow row) => clock is null ? DateOf(row) : $"{DateOf(row)} {ClockOf(row)}".TrimEnd();

    private string Composed(string year, TableRow row)
    {
        if (month is not null)
        {
            var dayOfMonth = day is null ? "1" : row[day];
            return row[month] is [> '9', ..] name ? $"{dayOfMonth} {name} {year}" : $"{year}-{row[month]}-{dayOfMonth}";
        }

        var period = day is not null ? $"{year}-{row[day].PadLeft(3, '0')}"
            : week is not null ? $"{year}-W{row[week].TrimStart('W')}"
            : quarter is not null ? $"{year}-Q{row[quarter].TrimStart('Q')}"
            : $"{year}-01-01";
        return TimeSpellings.FirstDayOf(period) ?? period;
    }

    private string ClockOf(TableRow row)
    {
        var text = row[clock];
        if (text.Length == 0 || !text.All(char.IsAsciiDigit))
        {
            return text is [_, ':', ..] ? $"0{text}" : text;
        }

        var digits = text.PadLeft(clockDigits, '0') + (clockDigits == 2 ? row[minute].PadLeft(2, '0') : "");
        return string.Join(':', digits.Chunk(2).Select(pair => new string(pair)));
    }

    [GeneratedRegex("^[0-9]{1,2}:[0-9]{2}|^[0-9]{1,6}$")]
    private static partial Regex Clock();

    // As seconds since 1970, these would lie in the 2030s.
    [GeneratedRegex("^(?:199|20[0-3])[0-9](?:0[1-9]|1[0-2])[0-3][0-9][0-2][0-9]$")]
    private static partial Regex CompactHour();
}
