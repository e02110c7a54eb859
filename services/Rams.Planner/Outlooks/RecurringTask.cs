using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Work;
using Rams.Planner.Assets;

namespace Rams.Planner.Outlooks;

/// <summary>One kind of work on one asset: when it is next due, and how often after that. Days count from the horizon's origin.</summary>
/// <param name="Mode">Null for a renewal.</param>
/// <param name="DueDay">Below 0 where it is overdue, and infinite where it is not in sight.</param>
/// <param name="IntervalDays">Null where no repeat is known.</param>
/// <param name="Cost">Of the task done alone; null where the class gives none.</param>
internal sealed record RecurringTask(Asset Asset, FailureMode? Mode, WorkTask Task, double DueDay, double? IntervalDays, double? Cost)
{
    /// <summary>The most days that the next task may be late, and that each repeat may; null where no rule says.</summary>
    public (double? First, double? Repeat) Slack { get; init; }

    /// <summary>The other failure modes that the same work restores.</summary>
    public IReadOnlyList<string> AlsoRestores { get; init; } = [];

    /// <summary>What the work is called in the fleet's history; else its failure mode.</summary>
    public string? Work { get; init; } = Mode?.Name;

    public double SetupCost { get; init; }

    public string? SetupGroup { get; init; }

    public static RecurringTask Of(Asset asset, FailureMode mode, WorkTask task, double dueDay, double? intervalDays)
    {
        var (local, setup) = (LocalFactors.Of(asset, mode.Name), mode.SetupOf(isPreventive: task.Restores()));
        var cost = task.Restores() ? mode.Costs?.Preventive * local.PreventiveCost : mode.Costs?.Inspection * local.InspectionCost;
        return new RecurringTask(asset, mode, task, dueDay, intervalDays is > 0 and < double.PositiveInfinity ? intervalDays : null, cost)
        {
            SetupCost = Math.Min(setup?.Cost ?? 0, cost ?? 0),
            SetupGroup = setup?.Group,
        };
    }

    /// <summary>The days on which it falls before a day, if each is done when due, and overdue work at once.</summary>
    public IEnumerable<double> DaysBefore(double end)
    {
        for (var day = Math.Max(0, DueDay); day < end; day += IntervalDays is { } interval ? Math.Max(1, interval) : double.PositiveInfinity)
        {
            yield return day;
        }
    }
}
