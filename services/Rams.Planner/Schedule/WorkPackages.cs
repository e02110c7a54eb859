using System.Security.Cryptography;
using System.Text.Json;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Planner.Plans;
using Rams.Reliability.Grouping;

namespace Rams.Planner.Schedule;

/// <summary>A plan's next task, with what packaging needs to know of it.</summary>
/// <param name="IntervalDays">0 for a task that keeps its day.</param>
internal sealed record OpenTask(ScheduledTask Task, Place Place, string? Group, double IntervalDays)
{
    public static OpenTask? Of(Asset asset, Announcement plan, FailureMode mode, Place place)
    {
        if (plan is not { NextDue: { } due, Published.Task: not (PlanTask.RunToFailure or PlanTask.Undetermined or PlanTask.Monitor) and var kind })
        {
            return null;
        }

        var local = LocalFactors.Of(asset, mode.Name);
        var cost = kind is PlanTask.Inspect or PlanTask.Confirm or PlanTask.FunctionTest ? mode.Costs?.Inspection * local.InspectionCost : mode.Costs?.Preventive * local.PreventiveCost;
        var task = new ScheduledTask(asset.Tag, mode.Name, kind, due, cost, Math.Min(mode.Setup?.Cost ?? 0, cost ?? 0));
        return new OpenTask(task, place, mode.Setup?.Group, kind is PlanTask.Restore or PlanTask.Confirm ? 0 : plan.Published.IntervalDays ?? 0);
    }
}

/// <summary>Groups tasks that share a place and a set-up, where that saves money. No task moves past its due date.</summary>
internal static class WorkPackages
{
    private const int IdBytes = 12;

    /// <returns>By date, then id.</returns>
    public static List<WorkPackage> Of(IEnumerable<OpenTask> tasks, DateOnly today) =>
    [
        .. tasks.GroupBy(task => (task.Place, task.Group))
            .SelectMany(sharing => AtOnePlace(sharing, today))
            .OrderBy(package => package.Date)
            .ThenBy(package => package.Id, StringComparer.Ordinal),
    ];

    private static IEnumerable<WorkPackage> AtOnePlace(IEnumerable<OpenTask> sharing, DateOnly today)
    {
        // A task with no set-up gains nothing from company, and would only part those that do.
        foreach (var alike in sharing.GroupBy(open => open.Task.SetupCost > 0))
        {
            List<OpenTask> tasks = [.. alike
                .OrderBy(open => open.Task.Due)
                .ThenBy(open => open.Task.Asset, StringComparer.Ordinal)
                .ThenBy(open => open.Task.FailureMode, StringComparer.Ordinal)];
            foreach (var group in Packaging.Group([.. tasks.Select(open => DueTaskOf(open, today))]))
            {
                var first = tasks[group.Tasks[0]];
                ScheduledTask[] members = [.. group.Tasks.Select(i => tasks[i].Task)];
                var cost = members.Sum(task => task.Cost ?? 0) - group.SetupSaving;
                yield return new WorkPackage(
                    IdOf(first.Task), DateOnly.FromDayNumber((int)group.Time), first.Place.Line, first.Place.Name, first.Group, cost, group.Saving, group.SetupSaving, group.EarlyCost, members);
            }
        }
    }

    private static DueTask DueTaskOf(OpenTask open, DateOnly today) =>
        new(Math.Max(today.DayNumber, DateOnly.FromDateTime(open.Task.Due.UtcDateTime).DayNumber), open.Task.Cost ?? 0, open.Task.SetupCost, open.IntervalDays);

    private static string IdOf(ScheduledTask first) =>
        Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes<string[]>([first.Asset, first.FailureMode])), 0, IdBytes);
}
