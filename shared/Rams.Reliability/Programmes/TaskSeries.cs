namespace Rams.Reliability.Programmes;

/// <summary>A task and its repeats, each of which falls due one interval after the one before is done. Days count from the programme's first.</summary>
/// <param name="First">One timing, or one for each segment of a working section, which are done together.</param>
/// <param name="Repeat">Likewise; empty where it does not repeat.</param>
/// <param name="Cost">Of one task done alone.</param>
/// <param name="Place">Tasks at one place on one day make a visit.</param>
internal sealed record TaskSeries(Timing[] First, Timing[] Repeat, double Cost, int Place)
{
    /// <summary>Part of the cost. The tasks of one <see cref="SetupGroup"/> on one day pay only the largest.</summary>
    public double Setup { get; init; }

    public int SetupGroup { get; init; }

    /// <summary>The share of the set-up that a task saves as a rule. Only a saving beyond it is a reason to do a task now.</summary>
    public double UsualSaving { get; init; }

    public int Earliest { get; init; }

    /// <summary>By day, whether it may be done; null for any day.</summary>
    public bool[]? Open { get; init; }

    public IReadOnlyList<Use> Uses { get; init; } = [];

    /// <summary>The day of a task that is ordered already, and comes before <see cref="First"/>.</summary>
    public int? Ordered { get; init; }

    public int Due { get; } = First.Length == 0 ? int.MaxValue : First.Min(timing => timing.Due);

    public int Interval { get; } = Repeat.Length == 0 ? int.MaxValue : Repeat.Min(timing => timing.Due);

    public bool HasDeadline => Array.Exists(First, timing => timing.Slack is not null);

    public static double CostOn(Timing[] timings, int day)
    {
        var cost = 0.0;
        foreach (var timing in timings)
        {
            cost += timing.CostOn(day);
        }

        return cost;
    }

    /// <summary>The cost of leaving the task out of a programme that ends on a day.</summary>
    public static double CostIfDeferred(Timing[] timings, int lastDay)
    {
        var cost = 0.0;
        foreach (var timing in timings)
        {
            cost += timing.CostOn(timing.DayIfDeferred(lastDay));
        }

        return cost;
    }
}

internal enum Measure
{
    /// <summary>Each task takes the amount.</summary>
    Tasks,

    /// <summary>The first task of a visit takes the amount.</summary>
    Visits,

    /// <summary>Each task takes its cost, less the set-up that it saves.</summary>
    Money,
}

/// <summary>A capacity or a budget.</summary>
/// <param name="PeriodOfDay">For each day of the programme, the index of its shift, week, month or year.</param>
/// <param name="Room">For each period.</param>
internal sealed record Resource(Measure Measure, int[] PeriodOfDay, double[] Room);

/// <param name="Resource">Its index.</param>
internal readonly record struct Use(int Resource, double Amount = 1);
