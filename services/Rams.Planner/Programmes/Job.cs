using Rams.Planner.Outlooks;
using Rams.Planner.Schedule;
using Rams.Reliability.Programmes;

namespace Rams.Planner.Programmes;

/// <summary>One asset's task and its repeats, in the days of a programme.</summary>
/// <param name="First">Null for a task that keeps the date of its order.</param>
/// <param name="Due">The day on which the first is due, which may lie before the programme.</param>
internal sealed record Job(RecurringTask Task, Place Place, int Due, Timing? First, Timing? Repeat)
{
    /// <summary>The work order that asks for its first task.</summary>
    public string? Order { get; init; }

    /// <summary>The day after an ordered task that comes before it; else 0.</summary>
    public int Earliest { get; init; }

    public double Cost => Task.Cost ?? 0;
}
