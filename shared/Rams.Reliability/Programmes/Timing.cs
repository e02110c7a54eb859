namespace Rams.Reliability.Programmes;

/// <summary>What it costs to do a task on another day than its own.</summary>
/// <param name="Due">A day of the programme, or for a repeat the days since the task before it.</param>
/// <param name="CostPerDay">The task's cost over its cycle. A day early throws that much life away.</param>
internal sealed record Timing(int Due, double CostPerDay)
{
    /// <summary>Work that a programme leaves out is taken to be done this long after its end.</summary>
    public const int DeferralDays = 90;

    // Beyond any money, so that a deadline is never traded.
    private const double MissedDeadline = 1e12;
    private const double DayPastDeadline = 1e9;

    /// <summary>A small charge for each day late, so that work is on time where there is room even if its risk is slight.</summary>
    public double LatePerDay { get; init; }

    /// <summary>Charged once for being late. It takes back the set-up, so that no task is put off only to share one.</summary>
    public double LateFee { get; init; }

    /// <summary>The most days that it may be late; null where that is only a matter of cost.</summary>
    public int? Slack { get; init; }

    public LateRisk Risk { get; init; } = LateRisk.None;

    public bool IsMissedOn(int day) => day - Due > Slack;

    public double CostOn(int day)
    {
        var late = day - Due;
        if (late <= 0)
        {
            return -late * CostPerDay;
        }

        var cost = LateFee + (late * LatePerDay) + Risk.Cost(late);
        return Slack is { } slack && late > slack ? cost + MissedDeadline + ((late - slack) * DayPastDeadline) : cost;
    }

    /// <summary>The day on which it is taken to be done if a programme that ends on a day leaves it out.</summary>
    public int DayIfDeferred(int lastDay) =>
        Due > lastDay ? Due : Due + Slack > lastDay ? Math.Min(Due + Slack.GetValueOrDefault(), lastDay + DeferralDays) : lastDay + DeferralDays;
}
