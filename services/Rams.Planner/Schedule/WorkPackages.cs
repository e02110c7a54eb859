using System.Security.Cryptography;
using System.Text.Json;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Work;
using Rams.Planner.Outlooks;
using Rams.Planner.Plans;
using Rams.Reliability.Grouping;

namespace Rams.Planner.Schedule;

/// <summary>A plan's next task, with what packaging needs to know of it.</summary>
/// <param name="IntervalDays">0 for a task that keeps its day.</param>
internal sealed record OpenTask(ScheduledTask Task, Place Place, string? Group, double IntervalDays)
{
    /// <summary>Empty for a plan's next task. It tells the later ones apart.</summary>
    public string Repeat { get; init; } = "";

    public static OpenTask? Of(Asset asset, DueRow plan, FailureMode mode, Place place) => plan.Due != DueRow.Never && plan.Task.AsWork() is { } kind
        ? Of(RecurringTask.Of(asset, mode, kind, dueDay: 0, plan.IntervalDays), plan.Due, place)
        : null;

    public static IEnumerable<OpenTask> AllOf(RecurringTask task, Place place, Horizon horizon) => task.DaysBefore(horizon.Days).Select((day, repeat) =>
    {
        var open = Of(task, horizon.Start.AddSeconds(Math.Round((repeat == 0 ? task.DueDay : day) * TimeSpan.SecondsPerDay)), place) with { Repeat = $"{task.Task} {repeat}" };

        // Bringing one forward would stretch the gap to the next, which a constraint does not allow.
        return task.Slack.Repeat is null ? open : open with { IntervalDays = 0 };
    });

    private static OpenTask Of(RecurringTask task, DateTimeOffset due, Place place) => new(
        new ScheduledTask(task.Asset.Tag, task.Mode?.Name ?? "", Enum.Parse<PlanTask>($"{task.Task}"), due, task.Cost, task.SetupCost),
        place,
        task.SetupGroup,
        task.Task is WorkTask.Restore or WorkTask.Confirm ? 0 : task.IntervalDays ?? 0);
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
                    IdOf(first), DateOnly.FromDayNumber((int)group.Time), first.Place.Line, first.Place.Name, first.Group, cost, group.Saving, group.SetupSaving, group.EarlyCost, members);
            }
        }
    }

    private static DueTask DueTaskOf(OpenTask open, DateOnly today) =>
        new(Math.Max(today.DayNumber, DateOnly.FromDateTime(open.Task.Due.UtcDateTime).DayNumber), open.Task.Cost ?? 0, open.Task.SetupCost, open.IntervalDays);

    private static string IdOf(OpenTask first) =>
        Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes<string[]>([first.Task.Asset, first.Task.FailureMode + first.Repeat])), 0, IdBytes);
}
