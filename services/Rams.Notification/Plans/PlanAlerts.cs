using Rams.Contracts.Alerts;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;
using Rams.Notification.Alerts;

namespace Rams.Notification.Plans;

/// <summary>Decides the alerts that rest on a plan: overdue, risk and failed.</summary>
internal static class PlanAlerts
{
    /// <param name="limit">The limit alert of the indicator that the plan follows.</param>
    /// <param name="watchedSince">When the asset was first defined. Work that was due well before is a backlog, and no news.</param>
    public static void JudgeOverdue(AlertStateMachine machine, PlanRow plan, Alert? limit, DateTimeOffset watchedSince)
    {
        if (plan is not { Task: { } task, NextDue: { } due })
        {
            machine.Clear("Cleared: the task is no longer overdue.");
            return;
        }

        if (plan.Failure is not null)
        {
            machine.Clear("Cleared: the alert of its failure covers this work.");
            return;
        }

        if (limit is not null && Covers(limit, task, due))
        {
            machine.Clear("Cleared: the limit alert covers this work.");
            return;
        }

        var work = task switch
        {
            PlanTask.Restore => "restoration",
            PlanTask.Confirm => "repeat measurement",
            PlanTask.Replace => "replacement",
            PlanTask.FunctionTest => "function test",
            _ => "inspection",
        };
        var facts = Facts(
            machine,
            plan,
            AlertKind.Overdue,
            task == PlanTask.Restore ? AlertSeverity.Maintenance : AlertSeverity.Alert,
            $"The {work} of {plan.Asset} for {plan.FailureMode} was due on {Phrases.Date(due)}.",
            PlannedAction.Of(task, plan.Asset, plan.Indicator ?? plan.FailureMode, by: null));
        machine.Hold(facts with { RaisedAt = due }, watchedSince - due > Arrival.Fresh ? NotifyMode.Never : NotifyMode.Now);
    }

    public static void JudgeFailure(AlertStateMachine machine, PlanRow plan)
    {
        if (plan.Failure is not { } failure)
        {
            machine.Clear(plan.Task is null ? "Cleared: the plan was withdrawn." : "Cleared: the failure is repaired or withdrawn, or its down time is over.");
            return;
        }

        var state = failure.IsDown ? "It counts as failed" : "It still works, and counts as faulty";
        var until = failure.DownUntil is { } end ? $"its repair is recorded, or its down time ends at {Phrases.Time(end)}" : "its repair is recorded";
        var facts = Facts(
            machine,
            plan,
            AlertKind.Failed,
            failure.IsDown ? AlertSeverity.Failure : AlertSeverity.Maintenance,
            $"{plan.Asset} failed by {plan.FailureMode} at {Phrases.Time(failure.Time)}. {state} until {until}.",
            PlannedAction.Of(PlanTask.Restore, plan.Asset, plan.Indicator ?? plan.FailureMode, by: null));
        machine.Hold(facts with { RaisedAt = failure.Time }, NotifyMode.Now, causeAt: failure.Time);
    }

    public static void JudgeRisk(AlertStateMachine machine, PlanRow plan)
    {
        if (!plan.RiskAboveTolerance)
        {
            machine.Clear(plan.Task is null ? "Cleared: the plan was withdrawn." : "Cleared: the plan keeps the risk within its tolerance.");
            return;
        }

        machine.Hold(
            Facts(
                machine,
                plan,
                AlertKind.Risk,
                AlertSeverity.Maintenance,
                $"The risk of {plan.FailureMode} on {plan.Asset} is above its tolerance, and no interval brings it within.",
                "Lower the risk by other means, such as a better inspection method, a restriction or renewal. The plan gives the figures."),
            NotifyMode.Now);
    }

    // An alert that only asks for watching may have been acknowledged long before the restoration fell due.
    // The repair clears the limit alert a moment before the planner withdraws the task.
    private static bool Covers(Alert limit, PlanTask task, DateTimeOffset due) => task switch
    {
        PlanTask.Restore => (limit.Active || limit.ClearedAt >= due) && limit.Severity >= AlertSeverity.Maintenance,
        PlanTask.Confirm => limit.Active && (limit.Severity >= AlertSeverity.Maintenance || limit.RaisedAt >= due),
        _ => false,
    };

    private static Alert Facts(AlertStateMachine machine, PlanRow plan, AlertKind kind, AlertSeverity severity, string message, string action)
    {
        var since = machine.Alert is { Active: true } known ? known.ReceivedAt : machine.Now;
        var @class = plan.Class ?? throw new InvalidDataException($"The plan for {plan.FailureMode} on {plan.Asset} has no class.");
        return OpenAlert.Of(plan.Asset, @class, plan.FailureMode, kind, severity, since, message, action) with { Indicator = plan.Indicator, FailureMode = plan.FailureMode };
    }
}
