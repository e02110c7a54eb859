using System.Text.RegularExpressions;
using Rams.Formats.Text;

namespace Rams.Formats.Tables;

/// <summary>Settles the order of a column's dates from all of them, or doubts the table.</summary>
internal static partial class DateOrders
{
    private const string Remedy = "Write dates like 2026-03-01, or import with --date-order";
    private static readonly TimeSpan Year = TimeSpan.FromDays(366);

    /// <summary>The order that a heading shows by a pattern such as <c>dd/mm/yyyy</c>.</summary>
    public static DateOrder? NamedBy(string text) => Pattern().Match(text) is not { Success: true } match ? null : char.ToLowerInvariant(match.Value[0]) switch
    {
        'y' => DateOrder.YearFirst,
        'm' => DateOrder.MonthFirst,
        _ => DateOrder.DayFirst,
    };

    public static DateOrder? Of(Table table, int column, DateTimeOffset now)
    {
        if (!table.FirstRows.Any(row => TimeText.HasYearLast(row[column])))
        {
            return null;
        }

        if (NamedBy(table.Columns[column]) is { } named)
        {
            return named;
        }

        var shown = new Dictionary<DateOrder, TableRow>();
        var spans = Enum.GetValues<DateOrder>().ToDictionary(order => order, order => new Span(order));
        TableRow? doubtful = null;
        table.Survey(row =>
        {
            if (TimeText.OrderShownBy(row[column]) is { } order)
            {
                shown.TryAdd(order, row);
            }
            else if (doubtful is null && TimeText.NeedsOrder(row[column]))
            {
                doubtful = row;
            }

            if (spans[DateOrder.YearFirst].IsPossible && TimeText.HasYearLast(row[column]))
            {
                foreach (var span in spans.Values)
                {
                    span.Add(row[column]);
                }
            }

            return shown.Count < 2;
        });
        string Cite(TableRow row) => $"{Wording.Quote(row[column])} on line {row.Line}";
        if (shown.Count == 2)
        {
            table.Doubt($"{Cite(shown[DateOrder.DayFirst])} has the day first, and {Cite(shown[DateOrder.MonthFirst])} the month. {Remedy} dmy or mdy.");
            return null;
        }

        var mayHaveYearFirst = IsRival(spans[DateOrder.YearFirst], spans[shown.Keys.SingleOrDefault()], now);
        if (shown.Count == 0 && doubtful is not null)
        {
            table.Doubt($"No date shows whether the day or the month comes first in {Cite(doubtful)}. {Remedy} {(mayHaveYearFirst ? "dmy, mdy or ymd" : "dmy or mdy")}.");
            return null;
        }

        if (mayHaveYearFirst)
        {
            table.Doubt($"The year may come first or last in {Cite(table.FirstRows.First(row => TimeText.HasYearLast(row[column])))}. {Remedy} ymd or dmy.");
            return null;
        }

        DateOrder? found = shown.Count == 1 ? shown.Keys.Single() : null;
        table.Note($"Dates are read with the {(found == DateOrder.MonthFirst ? "month" : "day")} first and the year last.");
        return found;
    }

    /// <summary>Most dates of six digits can be read with the year first. That is a rival only if it brings them closer to each other, or to today.</summary>
    private static bool IsRival(Span yearFirst, Span yearLast, DateTimeOffset now)
    {
        // The first of each month is not the year 2001.
        if (!yearFirst.IsPossible || yearFirst.Last - now > Year || yearFirst.Last.Year == 2001)
        {
            return false;
        }

        var isMoreRecent = yearFirst.Last - yearLast.Last > (yearFirst.Length == yearLast.Length ? TimeSpan.Zero : 3 * Year) || yearLast.Last - now > Year;
        return !yearLast.IsPossible || yearFirst.Length < yearLast.Length || (isMoreRecent && yearFirst.Length < 10 * Year);
    }

    [GeneratedRegex(@"\b(?:y{2,4}([-/.]?)mm?\1dd?|dd?([-/.]?)mm?\2y{2,4}|mm?([-/.]?)dd?\3y{2,4})\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Pattern();

    /// <summary>The dates of a column as one order reads them.</summary>
    private sealed class Span(DateOrder order)
    {
        private DateTimeOffset first = DateTimeOffset.MaxValue;

        public bool IsPossible { get; private set; } = true;

        public DateTimeOffset Last { get; private set; } = DateTimeOffset.MinValue;

        public TimeSpan Length => Last - first;

        public void Add(string text)
        {
            if (TimeText.ShortDate(text, order) is not { } date)
            {
                IsPossible = false;
                return;
            }

            (first, Last) = (date < first ? date : first, date > Last ? date : Last);
        }
    }
}
