using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;
using Rams.Contracts.Work;
using Rams.Planner.Outlooks;
using Rams.Reliability.Cycles;

namespace Rams.Planner.Workloads;

/// <summary>Work that comes at a known rate and on no known date: repairs, defects that inspections find, and wear that has never been measured.</summary>
internal sealed class ChanceWork
{
    // Above this mean, the Poisson law is drawn as a normal one.
    private const double Many = 50;

    // The rate that a fleet model gives is known to within about this share.
    private const double LearnedRateDoubt = 0.2;

    private readonly Dictionary<(string? Group, string Class, string Mode, WorkTask Task), (double PerDay, double CostPerDay, double Doubt)> rates = [];

    public void Add(string? group, ModeOutlook mode, WorkTask task, double? perClock, double? cost)
    {
        if (perClock * mode.ClockPerDay is > 0 and { } perDay)
        {
            ref var rate = ref CollectionsMarshal.GetValueRefOrAddDefault(rates, (group, mode.Facts.Asset.Class, mode.Mode.Name, task), out _);
            rate = (rate.PerDay + perDay, rate.CostPerDay + (perDay * cost ?? 0), DoubtOf(mode));
        }
    }

    /// <summary>In each future, a failure mode's rate is off by one factor for the whole class, whose median is 1.</summary>
    public void Draw(Periods periods, int futures, Func<string?, LoadTable> tableOf)
    {
        foreach (var ((group, className, mode, task), (perDay, costPerDay, doubt)) in rates)
        {
            var (scores, random, table) = (SharedDoubt.Scores(futures, Seeds.For(className, mode)), Seeds.For(group, className, mode, $"{task}"), tableOf(group));
            var spread = Math.Sqrt(Math.Log(1 + (doubt * doubt)));
            for (var period = 0; period < periods.All.Count; period++)
            {
                for (var future = 0; future < futures; future++)
                {
                    var mean = perDay * periods.DaysIn(period) * Math.Exp(spread * scores[future]);
                    var count = mean > Many ? Math.Max(0, Math.Round(Normal.Sample(random, mean, Math.Sqrt(mean)))) : Poisson.Sample(random, mean);
                    table.Add(task, period, future, count, count * costPerDay / perDay);
                }
            }
        }
    }

    // The standard deviation of the rate over the rate, after the recorded failures (Vatn 2007, eq. 107).
    private static double DoubtOf(ModeOutlook mode)
    {
        var recorded = mode.Facts.Evidence.FirstOrDefault(evidence => evidence.FailureMode == mode.Mode.Name)?.Failures ?? 0;
        var prior = mode.Mode.RateUncertainty ?? 1;
        return mode.Mode is { InitiationRate: null, Mttf: null } ? LearnedRateDoubt : prior / Math.Sqrt(1 + (recorded * prior * prior));
    }
}
