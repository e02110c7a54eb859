namespace Rams.Contracts.Plans;

/// <summary>Tasks at one place that are done on one day, or a task that is best done alone.</summary>
/// <param name="Id">Stays the same while the package keeps its first task.</param>
/// <param name="Date">When its first task is due, in UTC; today where that has passed.</param>
/// <param name="Cost">Of all its tasks, with the set-up paid once.</param>
/// <param name="Saving"><paramref name="SetupSaving"/> less <paramref name="EarlyCost"/>.</param>
/// <param name="EarlyCost">The share of their intervals that tasks lose by being early, at their cost.</param>
public sealed record WorkPackage(
    string Id, DateOnly Date, string? Line, string Place, string? Group, double Cost, double Saving, double SetupSaving, double EarlyCost, IReadOnlyList<ScheduledTask> Tasks);

/// <param name="Due">The plan's own date.</param>
/// <param name="Cost">Of the task done alone; null where its class gives none.</param>
public sealed record ScheduledTask(string Asset, string FailureMode, PlanTask Task, DateTimeOffset Due, double? Cost, double SetupCost);

/// <summary>Part of the schedule, with totals over all its parts.</summary>
/// <param name="Next">Pass as <c>after</c> to get the following part; null on the last.</param>
public sealed record SchedulePage(IReadOnlyList<WorkPackage> Items, string? Next, int PackageCount, int TaskCount, double Cost, double Saving);
