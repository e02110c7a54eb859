using System.Globalization;

namespace Rams.Planner.Outlooks;

internal enum PeriodKind
{
    Day,
    Week,
    Month,
    Quarter,
    Year,
    Whole,
}

/// <summary>Cuts a span of days into calendar periods. The first and the last may be short.</summary>
internal sealed class Periods
{
    public Periods(DateOnly first, DateOnly last, PeriodKind kind)
    {
        OfDay = new int[last.DayNumber - first.DayNumber + 1];
        for (var day = first; day <= last; day = day.AddDays(1))
        {
            var name = NameOf(day, kind);
            if (All is [.., var latest] && latest.Name == name)
            {
                All[^1] = latest with { To = day };
            }
            else
            {
                All.Add((name, day, day));
            }

            OfDay[day.DayNumber - first.DayNumber] = All.Count - 1;
        }
    }

    public List<(string Name, DateOnly From, DateOnly To)> All { get; } = [];

    /// <summary>For each day from the first, the index of its period.</summary>
    public int[] OfDay { get; }

    public int DaysIn(int period) => All[period].To.DayNumber - All[period].From.DayNumber + 1;

    private static string NameOf(DateOnly day, PeriodKind kind) => kind switch
    {
        PeriodKind.Day => $"{day:O}",
        PeriodKind.Week => $"{ISOWeek.GetYear(day)}-W{ISOWeek.GetWeekOfYear(day):00}",
        PeriodKind.Month => $"{day.Year}-{day.Month:00}",
        PeriodKind.Quarter => $"{day.Year}-Q{(day.Month + 2) / 3}",
        PeriodKind.Year => $"{day.Year}",
        _ => "all",
    };
}
