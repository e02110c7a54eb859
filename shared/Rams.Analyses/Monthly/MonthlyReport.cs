using System.Globalization;
using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Contracts.Work;

namespace Rams.Analyses.Monthly;

/// <summary>One month of a railway on one page: condition, backlog, work against plan, cost, alerts, and how right the forecasts were.</summary>
public sealed class MonthlyReport
{
    // Work counts for a month's plan if it was done up to this much earlier.
    private const int DaysEarly = 31;

    private readonly PlatformReader platform;
    private readonly DateOnly first;
    private readonly DateOnly last;
    private readonly DateOnly today;
    private readonly List<Figure> figures = [];
    private readonly List<ReportTable> tables = [];
    private readonly List<string> notes = [];

    private MonthlyReport(PlatformReader platform, DateOnly first, DateOnly today) =>
        (this.platform, this.first, last, this.today) = (platform, first, first.AddMonths(1).AddDays(-1), today);

    private string Month => $"{first:yyyy-MM}";

    /// <param name="month">Such as 2027-03; the last whole month unless given.</param>
    /// <exception cref="InvalidInputException">The month cannot be read, or has not begun.</exception>
    public static async Task<Report> MakeAsync(PlatformReader platform, string? month, DateOnly today)
    {
        var first = new DateOnly(today.Year, today.Month, 1).AddMonths(-1);
        if (!string.IsNullOrWhiteSpace(month) && !(DateOnly.TryParseExact(month.Trim(), "yyyy-MM", CultureInfo.InvariantCulture, DateTimeStyles.None, out first) && first.Year >= 1900 && first <= today))
        {
            throw new InvalidInputException(nameof(month), $"'{month}' is no month that has begun. Write one like {today:yyyy-MM}.");
        }

        var report = new MonthlyReport(platform, first, today);
        var currency = (await platform.GetAsync<CurrencyInUse>("currency")).Code;
        await report.AddConditionAsync();
        await report.AddBacklogAsync();
        await report.AddWorkAsync(currency);
        await report.AddAlertsAsync();
        await report.AddForecastsAsync();
        return new Report($"Maintenance report, {first.ToString("MMMM yyyy", CultureInfo.InvariantCulture)}") { Figures = report.figures, Tables = report.tables, Notes = report.notes };
    }

    private static DateOnly DayOf(DateTimeOffset time) => DateOnly.FromDateTime(time.UtcDateTime);

    private static bool Answers(MaintenanceRecord record, ProgrammeTask task, Dictionary<string, AssetClass> classes) => Activities.KindOf(record.Activity) switch
    {
        WorkKind.Renewal => true,
        WorkKind.Closure => false,
        var kind when task.Task == WorkTask.Renew || kind.Restores() != task.Task.Restores() => false,
        var kind when record.Restores.Count == 0 => kind != WorkKind.Other,
        _ => record.Restores.Any(name => name == task.FailureMode
            || classes.Values.Any(definition => definition.FailureModes.Any(mode => mode.Name == task.FailureMode && mode.Indicator == name))),
    };

    private string Period(DateOnly from) => $"from={from:O}&to={last:O}T23:59:59.999999Z";

    private void Add(ReportTable table)
    {
        if (table.Rows.Count > 0)
        {
            tables.Add(table);
        }
    }

    private async Task AddConditionAsync()
    {
        var worst = new Dictionary<(string Class, string Asset), Zone>();
        await foreach (var condition in platform.EachAsync<Condition>("conditions"))
        {
            worst[(condition.Class, condition.Asset)] = (Zone)Math.Max((int)condition.Zone, (int)worst.GetValueOrDefault((condition.Class, condition.Asset)));
        }

        figures.Add(new("Assets past a maintenance limit", worst.Values.Count(zone => zone >= Zone.Maintenance), FormattableString.Invariant($"of {worst.Count:N0} measured")));
        notes.Add($"Condition and backlog are those of {today:O}, when the report was made. All else is of {first:O} to {last:O}, in UTC.");
        Add(ReportTable.Of(
            "Condition: assets by the zone of their worst indicator",
            worst.GroupBy(each => each.Key.Class, each => each.Value).OrderBy(zones => zones.Key, StringComparer.Ordinal),
            [("Class", zones => zones.Key), .. Enum.GetValues<Zone>().Select(zone => ($"{zone}", (Func<IGrouping<string, Zone>, Cell>)(zones => zones.Count(each => each == zone))))]));
    }

    private async Task AddBacklogAsync()
    {
        var overdue = await platform.EachAsync<Plan>("plans?overdue=true").Select(plan => (plan.Class, plan.Task, Days: today.DayNumber - DayOf(plan.NextDue.GetValueOrDefault()).DayNumber)).ToListAsync();
        var orders = await platform.EachAsync<WorkOrder>("work-orders?active=true").Select(order => order.Date).ToListAsync();
        figures.Add(new("Overdue tasks", overdue.Count));
        figures.Add(new("Open work orders", orders.Count, $"({orders.Count(date => date < today)} past their date)"));
        Add(ReportTable.Of(
            "Backlog",
            overdue.GroupBy(task => (task.Class, task.Task), task => task.Days).OrderByDescending(days => days.Count()),
            ("Class", days => days.Key.Class),
            ("Task", days => RamsJson.Name(days.Key.Task)),
            ("Overdue", days => days.Count()),
            ("Of them by over 30 days", days => days.Count(late => late > 30)),
            ("Longest, days", days => days.Max())));
    }

    private async Task AddWorkAsync(string currency)
    {
        var records = await platform.EachAsync<MaintenanceRecord>($"maintenance?{Period(first.AddDays(-DaysEarly))}").ToListAsync();
        var done = records.FindAll(record => record.Via is null && DayOf(record.Time) >= first && Activities.KindOf(record.Activity) != WorkKind.Closure);
        var failures = await platform.EachAsync<FailureRecord>($"failures?{Period(first)}").ToListAsync();
        figures.Add(new("Recorded cost of work", done.Sum(record => record.Cost), currency));
        figures.Add(new("Failures", failures.Count, FormattableString.Invariant($"({failures.Sum(failure => failure.Cost):N0} {currency}, {failures.Sum(failure => failure.DelayMinutes):N0} min of delay)")));
        await AddPlanAsync(records.ToLookup(record => record.Asset), currency);
        Add(ReportTable.Of(
            "Work done",
            done.GroupBy(record => record.Activity, StringComparer.OrdinalIgnoreCase).OrderByDescending(work => work.Sum(record => record.Cost)),
            ("Activity", work => work.Key),
            ("Records", work => work.Count()),
            ("Of them without a cost", work => work.Count(record => record.Cost is null)),
            ("Hours", work => work.Sum(record => record.Hours)),
            ($"Cost, {currency}", work => work.Sum(record => record.Cost))));

        var restrictions = await platform.EachAsync<Restriction>("restrictions").ToListAsync();
        figures.Add(new("Cost of restrictions", restrictions.Sum(restriction => restriction.CostPerDay * DaysInMonth(restriction)), currency));
    }

    private double DaysInMonth(Restriction restriction)
    {
        var (start, end) = (new DateTimeOffset(first, default, TimeSpan.Zero), new DateTimeOffset((last < today ? last : today).AddDays(1), default, TimeSpan.Zero));
        return Math.Max(0, ((restriction.Lifted?.At < end ? restriction.Lifted.At : end) - (restriction.Since > start ? restriction.Since : start)).TotalDays);
    }

    private async Task AddPlanAsync(ILookup<string, MaintenanceRecord> records, string currency)
    {
        var classes = await platform.EachAsync<AssetClass>("classes").ToDictionaryAsync(definition => definition.Name ?? "");
        var adopted = await platform.EachAsync<Programme>("programmes").Where(each => each.Adopted is not null && each.Request.From <= last && each.Request.To >= first).ToListAsync();
        var rows = new List<(string Programme, ProgrammeTask Task, bool IsDone)>();
        foreach (var programme in adopted)
        {
            // Each record answers one task, and only work since the adoption can have been done early for it.
            var (used, since) = (new HashSet<(MaintenanceRecord, string?)>(), DayOf(programme.Adopted!.At));
            await foreach (var task in platform.EachAsync<ProgrammeTask>($"programmes/{programme.Id}/tasks?adopted=true&from={first:O}&to={last:O}"))
            {
                var fitting = records[task.Asset].Where(record => DayOf(record.Time) >= first || (task.Repeat == 0 && DayOf(record.Time) >= since));
                rows.Add((programme.Name, task, fitting.Any(record => Answers(record, task, classes) && used.Add((record, task.FailureMode)))));
            }
        }

        notes.Add(adopted.Count == 0
            ? "No adopted programme covers the month, so there is no plan to set the work against."
            : "A planned task counts as done where a maintenance record answers it. An inspection that left only a reading has none.");
        figures.AddRange(rows.Count == 0 ? [] : [new("Planned tasks done", rows.Count(row => row.IsDone), FormattableString.Invariant($"of {rows.Count:N0}"))]);
        Add(ReportTable.Of(
            "Work against plan",
            rows.GroupBy(row => (row.Programme, row.Task.Task)),
            ("Programme", tasks => tasks.Key.Programme),
            ("Task", tasks => RamsJson.Name(tasks.Key.Task)),
            ("Planned", tasks => tasks.Count()),
            ("Done", tasks => tasks.Count(row => row.IsDone)),
            ($"Planned cost, {currency}", tasks => tasks.Sum(row => row.Task.Cost))));
    }

    private async Task AddAlertsAsync()
    {
        var load = await platform.GetAsync<AlertLoad>($"alerts/load?from={first:O}&to={last:O}");
        figures.Add(new("Alerts raised or escalated", load.Raised));
        figures.Add(new("Median time to acknowledge", load.MedianMinutesToAcknowledge is { } minutes ? Math.Round(minutes, 1) : (double?)null, "min"));
        (string, double?)[] rows =
        [
            ("At severity failure", load.BySeverity.Failure), ("At severity maintenance", load.BySeverity.Maintenance), ("At severity alert", load.BySeverity.Alert),
            ("Most in one day", load.MostInOneDay), ("Not acknowledged", load.Raised - load.Acknowledged), ("Nine in ten acknowledged within, min", load.P90MinutesToAcknowledge),
        ];
        Add(ReportTable.Of("Alerts", load.Raised == 0 ? [] : rows, ("Measure", row => row.Item1), ("Value", row => row.Item2)));
        Add(ReportTable.Of("Assets with most alerts", load.Frequent.Where(each => each.Count > 1), ("Asset", each => each.Asset), ("Alerts", each => each.Count)));
    }

    private async Task AddForecastsAsync()
    {
        var records = await platform.EachAsync<ForecastRecord>("forecast-record").ToListAsync();
        var scores = records.SelectMany(record => record.Months.Where(month => month.Month == Month), (record, month) => (record.Class, record.Indicator, month.Score)).ToList();
        notes.AddRange(scores.Count == 0 ? ["No forecast was scored against a reading of this month."] : []);
        notes.AddRange(records.Where(record => record.Warning is not null).Select(record => $"{record.Class}, {record.Indicator}: {record.Warning}"));
        Add(ReportTable.Of(
            "Forecasts against the month's readings",
            scores,
            ("Class", row => row.Class),
            ("Indicator", row => row.Indicator),
            ("Forecasts", row => row.Score.Forecasts),
            ("Within the 90% interval, %", row => Math.Round(100 * row.Score.Coverage)),
            ("Mean error", row => row.Score.Error),
            ("Error of the last value", row => row.Score.LastValueError)));
    }
}
