using Rams.Contracts.Alerts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Notification.Alerts;
using Rams.Notification.Plans;
using static Rams.Formats.Text.Wording;
using static Rams.Notification.Alerts.Phrases;

namespace Rams.Notification.Series;

/// <summary>Decides the alerts that rest on a series' estimate: forecast and fast progression.</summary>
internal static class TrendAlerts
{
    // A new estimate gets here before the plan that answers it, and must not be held against the old date.
    // Even a plan that was made later may not have seen it.
    private static readonly TimeSpan TimeToReplan = TimeSpan.FromMinutes(1);

    /// <param name="plan">The indicator's that is due first.</param>
    /// <returns>When to judge again, where the verdict waits for the planner.</returns>
    public static DateTimeOffset? JudgeForecast(AlertStateMachine machine, SeriesRow series, Indicator? indicator, PlanRow? plan, NotifyMode notifyMode, DateTimeOffset now)
    {
        var inspection = plan?.Task is PlanTask.Inspect or PlanTask.FunctionTest ? plan : null;
        var active = machine.Alert is { Active: true };
        var near = ForecastHorizon.IsNear(indicator, series.Readings, series.EarlyDays, series.MedianDays, wasNear: active);
        var unseen = series.MedianDays <= (inspection?.NextDue - series.AsOf)?.TotalDays * (active ? ForecastHorizon.Hysteresis : 1);
        if (ForecastHorizon.DaysOf(indicator) == 0 || !(near || unseen))
        {
            machine.Clear(series.Readings == 0 ? "Cleared by maintenance." : "Cleared: the failure limit is no longer forecast to be near.");
            return null;
        }

        var replannedBy = series.SeenAt + TimeToReplan;
        if (!near && !active && now < replannedBy && replannedBy < now + (2 * TimeToReplan))
        {
            return replannedBy;
        }

        var when = inspection?.NextDue is { } due && series.MedianDays <= (due - series.AsOf).TotalDays ? $"before the inspection due on {Date(due)}" : "soon";
        var facts = series.Facts(
            AlertKind.Forecast,
            AlertSeverity.Maintenance,
            active ? machine.Alert!.RaisedAt : series.AsOf,
            $"{series.Indicator} on {series.Asset} may reach its failure limit {when}.{TimeLeft(series)}",
            PlannedAction.For(plan, series.Asset, series.Indicator, series.AsOf));
        machine.HoldForEstimate(series, facts, notifyMode);
        return null;
    }

    public static void JudgeProgression(AlertStateMachine machine, SeriesRow series, PlanRow? plan, NotifyMode notifyMode)
    {
        if (series.FastSince is not { } since)
        {
            machine.Clear(series.Readings == 0 ? "Cleared by maintenance." : "Cleared: the readings no longer show fast wear.");
            return;
        }

        var facts = series.Facts(
            AlertKind.FastProgression,
            AlertSeverity.Maintenance,
            since,
            $"{series.Indicator} on {series.Asset} has worsened much faster since {Date(since)}.{TimeLeft(series)}",
            $"{PlannedAction.For(plan, series.Asset, series.Indicator, series.AsOf)} Look for the cause of the faster wear.");
        machine.HoldForEstimate(series, facts, notifyMode);
    }

    private static string TimeLeft(SeriesRow series) => series switch
    {
        { MedianDays: 0 } => " The estimated level is at or past the failure limit.",
        { MedianDays: { } median, EarlyDays: { } early } => $" About {Rounded(median)} days left from {Date(series.AsOf)} (5% chance of under {Rounded(early)} days).",
        { EarlyDays: { } early } => $" There is a 5% chance of reaching the failure limit within {Rounded(early)} days from {Date(series.AsOf)}.",
        _ => "",
    };
}
