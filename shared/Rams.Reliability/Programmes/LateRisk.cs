namespace Rams.Reliability.Programmes;

/// <summary>The failures that doing a task late adds, by the days that it is late.</summary>
internal sealed class LateRisk
{
    // An asset that is left past its failure limit for this long costs as much as one more failure. So none is given up as lost.
    private const double DaysPerFailure = 90;
    private const int Points = 25;

    private readonly double longestDays;
    private readonly float[] failures = new float[Points];
    private readonly float[] costs = new float[Points];

    private LateRisk(double longestDays) => this.longestDays = Math.Max(1, longestDays);

    public static LateRisk None { get; } = new(1);

    /// <summary>For wear that may reach its failure limit.</summary>
    /// <param name="failedBy">The probability that it has, some days after the task was due.</param>
    public static LateRisk OfWear(Func<double, double> failedBy, double failureCost, double longestDays)
    {
        var risk = new LateRisk(longestDays);
        var whenDue = failedBy(0);
        var (before, daysFailed) = (whenDue, 0.0);
        for (var i = 1; i < Points; i++)
        {
            var failed = Math.Max(before, failedBy(risk.DaysAt(i)));
            daysFailed += (risk.DaysAt(i) - risk.DaysAt(i - 1)) * (before + failed) / 2;
            (risk.failures[i], risk.costs[i]) = ((float)(failed - whenDue), (float)(failureCost * (failed - whenDue + (daysFailed / DaysPerFailure))));
            before = failed;
        }

        return risk;
    }

    /// <summary>For a periodic task.</summary>
    /// <param name="added">The failures that some days' delay adds.</param>
    public static LateRisk OfDelay(Func<double, double> added, double failureCost, double longestDays)
    {
        var risk = new LateRisk(longestDays);
        for (var i = 1; i < Points; i++)
        {
            risk.failures[i] = Math.Max(risk.failures[i - 1], (float)added(risk.DaysAt(i)));
            risk.costs[i] = (float)(failureCost * risk.failures[i]);
        }

        return risk;
    }

    public double Failures(int daysLate) => At(failures, daysLate);

    public double Cost(int daysLate) => At(costs, daysLate);

    // The points lie closer where the delay is short.
    private double DaysAt(int point) => longestDays * point * point / ((Points - 1) * (Points - 1));

    private double At(float[] values, int days)
    {
        var point = Math.Min(Points - 2, (int)((Points - 1) * Math.Sqrt(Math.Max(0, days) / longestDays)));
        var (from, to) = (DaysAt(point), DaysAt(point + 1));
        return values[point] + ((values[point + 1] - values[point]) * (Math.Max(0, days) - from) / (to - from));
    }
}
