using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;

namespace Rams.Planner.Plans;

/// <summary>What one asset needs next for one failure mode, and when.</summary>
/// <param name="Reason">Null where the policy's own reason says it all.</param>
/// <param name="WaitDays">The wait that led to the date; 0 for work that is due at once.</param>
internal sealed record NextTask(PlanTask Task, DateTimeOffset? Due, string? Reason, double WaitDays = 0)
{
    private const double LongestWaitDays = 100 * Quantity.DaysPerYear;

    // A date that follows readings is rounded down to a day or an hour where the wait holds this many, so that most readings leave it alone.
    private const double StepsInRoundedWait = 30;

    public static NextTask After(PlanTask task, DateTimeOffset start, double? waitDays, string? reason) =>
        waitDays is not { } days ? new NextTask(task, null, reason)
        : days <= LongestWaitDays && days < (DueRow.Never - start).TotalDays ? new NextTask(task, start.AddSeconds(Math.Floor(days * TimeSpan.SecondsPerDay)), reason, days)
        : new NextTask(task, null, "Nothing falls due within 100 years.");

    /// <summary>As <see cref="After"/>, rounded down, but never to before the date of a shorter wait.</summary>
    public static NextTask AfterReading(PlanTask task, DateTimeOffset start, double waitDays, string reason)
    {
        var exact = After(task, start, waitDays, reason);
        var step = waitDays >= StepsInRoundedWait ? TimeSpan.FromDays(1) : TimeSpan.FromHours(1);
        if (exact.Due is not { } due || due - start < StepsInRoundedWait * step)
        {
            return exact;
        }

        var (rounded, earliest) = (due.AddTicks(-(due.UtcTicks % step.Ticks)), start + (StepsInRoundedWait * step));
        return exact with { Due = rounded > earliest ? rounded : earliest };
    }

    /// <summary>A task with a date is due before one without.</summary>
    public bool IsDueBefore(NextTask other) => Due is not null && !(other.Due <= Due);

    public NextTask Remarking(string? remark) => remark is null ? this : this with { Reason = $"{Reason} {remark}".TrimStart() };
}
