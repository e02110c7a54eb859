using Rams.Cli.Shell;
using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;
using Rams.Formats.Text;

namespace Rams.Cli.Results;

internal static class Views
{
    public static View<Condition> Conditions { get; } = new(
        "conditions",
        [
            new("Asset", condition => condition.Asset),
            new("Indicator", condition => condition.Indicator),
            new("Zone", condition => RamsJson.Name(condition.Zone)),
            new("Measured", condition => Figures.Number(condition.LastValue, condition.Unit), IsFigure: true),
            new("Estimate", condition => Figures.Number(condition.Level, condition.Unit), IsFigure: true),
            new("Median life", condition => Figures.Number(condition.RemainingLife.P50, condition.ClockUnit), IsFigure: true),
            new("5% to 95%", LifeRange, IsFigure: true),
            new("As of", condition => Figures.Date(condition.AsOf)),
            new("Note", ConditionNote),
        ],
        conditions => conditions.OrderByDescending(condition => condition.Zone).ThenBy(DaysLeft),
        condition => condition.Note is null ? null : $"{condition.Indicator}: {condition.Note}");

    public static View<ReadingCorrection> Corrections { get; } = new(
        "readings/corrections",
        [
            new("Asset", entry => entry.Asset),
            new("Indicator", entry => entry.Indicator),
            new("Measured", entry => $"{entry.Time:u}"),
            new("Was", entry => $"{entry.OldValue}{(entry.OldUsage is null ? "" : $" at {entry.OldUsage}")}", IsFigure: true),
            new("Became", entry => entry.NewValue is null ? "voided" : $"{entry.NewValue}{(entry.NewUsage is null ? "" : $" at {entry.NewUsage}")}", IsFigure: true),
            new("Changed", entry => $"{entry.At:u}"),
            new("By", entry => entry.By),
            new("Reason", entry => entry.Reason),
        ],
        entries => entries,
        _ => null)
    {
        Noun = "corrections",
    };

    public static View<BadValues> BadValues { get; } = new(
        "readings/bad-values",
        [
            new("Asset", series => series.Asset),
            new("Indicator", series => series.Indicator),
            new("Bad values", series => $"{series.Count:N0}", IsFigure: true),
            new("First", series => $"{series.First:u}"),
            new("Last", series => $"{series.Last:u}"),
            new("Reason", series => series.Reason),
        ],
        list => list.OrderByDescending(series => series.Last),
        _ => null)
    {
        Noun = "bad values",
    };

    public static View<Rejection> Rejections { get; } = new(
        "rejections",
        [
            new("Received", rejection => $"{rejection.Received:yyyy-MM-dd HH:mm}"),
            new("From", rejection => rejection.Topic ?? rejection.Channel),
            new("Payload", rejection => Wording.Quote(rejection.Payload.TrimEnd())),
            new("Reason", rejection => rejection.Reason.ReplaceLineEndings(" ")),
        ],
        rejections => rejections,
        _ => null);

    public static View<Plan> Plans { get; } = new(
        "plans",
        [
            new("Asset", plan => plan.Asset),
            new("Failure mode", plan => plan.FailureMode),
            new("Task", plan => RamsJson.Name(plan.Task)),
            new("Next due", plan => Figures.Date(plan.NextDue)),
            new("Note", PlanNote),
            new("Interval", plan => plan.Live is { } live ? $"about {Wording.Rounded(live.MeanWaitDays)} days" : Figures.Number(plan.IntervalDays, "days"), IsFigure: true),
            new("Restore at", plan => Figures.Number(plan.MaintenanceLimit), IsFigure: true),
            new("Cost a year", plan => Figures.Number(plan.Live?.CostPerYear ?? plan.CostPerYear), IsFigure: true),
            new("Failures a year", plan => Figures.Number(plan.FailuresPerYear), IsFigure: true),
        ],
        plans => plans.OrderByDescending(plan => plan is { Task: PlanTask.Restore or PlanTask.Confirm, Overdue: true }).ThenBy(plan => plan.NextDue ?? DateTimeOffset.MaxValue),
        plan => $"{plan.FailureMode}: {plan.Reason}");

    public static View<RenewalPlan> Renewals { get; } = new(
        "renewals",
        [
            new("Asset", renewal => renewal.Asset),
            new("Class", renewal => renewal.Class),
            new("Best year", renewal => renewal.BestYear is { } year ? $"{year}" : null, IsFigure: true),
            new("Life-cycle cost", renewal => Figures.Number(renewal.LifeCycleCost), IsFigure: true),
            new("End of life", renewal => ForecastViews.DateOf(renewal.AsOf, renewal.EndOfLifeDays?.P50)),
        ],
        renewals => renewals.OrderBy(renewal => renewal.BestYear ?? int.MaxValue),
        renewal => renewal.Reason);

    public static View<Alert> Alerts { get; } = new(
        "alerts",
        [
            new("Asset", alert => alert.Asset),
            new("Severity", alert => RamsJson.Name(alert.Severity)),
            new("Kind", alert => RamsJson.Name(alert.Kind)),
            new("State", AlertState),
            new("Since", alert => Figures.Date(alert.RaisedAt)),
            new("Message", alert => alert.Message),
        ],
        alerts => alerts.OrderByDescending(alert => alert.Active).ThenByDescending(alert => alert.Severity).ThenBy(alert => alert.Acknowledged).ThenByDescending(alert => alert.RaisedAt),
        alert => $"{RamsJson.Name(alert.Kind)} alert {alert.Id}: {alert.Action ?? "Nothing to do."}");

    private static string AlertState(Alert alert) => alert switch
    {
        { Active: false } => "cleared",
        { OutOfService: true } => "out of service",
        { ShelvedUntil: { } until } => $"shelved to {Figures.Date(until)}",
        { Acknowledged: true } => "acknowledged",
        _ => "open",
    };

    private static string? ConditionNote(Condition condition) => condition switch
    {
        { Anomaly: not null } => "anomaly",
        { Behaviour: Behaviour.Fluctuates } => "no lasting trend",
        { Unconfirmed: not null } => "unconfirmed",
        { ClockFault.Ongoing: true } => "clock ahead",
        _ => null,
    };

    private static string? PlanNote(Plan plan) =>
        plan.Failure is not null ? "failed"
        : plan.RiskAboveTolerance ? plan.Overdue ? "risk too high, overdue" : "risk too high"
        : plan.Overdue ? "overdue"
        : plan.BindingConstraint is { } constraint ? $"held by {RamsJson.Name(constraint)}"
        : null;

    private static string? LifeRange(Condition condition) =>
        condition.RemainingLife is { P05: { } least } life ? $"{Figures.Number(least)} to {Figures.Number(life.P95) ?? "never"}" : null;

    private static double DaysLeft(Condition condition) => condition.RemainingLife.P50 / (condition.UsagePerDay ?? 1) ?? double.PositiveInfinity;
}
