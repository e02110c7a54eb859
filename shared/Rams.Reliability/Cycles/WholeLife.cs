using MathNet.Numerics.Statistics;
using Rams.Reliability.Degradation;

namespace Rams.Reliability.Cycles;

/// <summary>Simulated futures of one asset with the maintenance to come, in days. The same input gives the same futures.</summary>
internal sealed class WholeLife
{
    public const double HorizonDays = 100 * 365.25;

    private const int Runs = 200;
    private const int MaxRestorations = 500;

    private readonly Future[] futures;

    /// <param name="days">Rising: those on which to note the levels.</param>
    public WholeLife(IReadOnlyList<LifeIndicator> indicators, IReadOnlyList<double> days)
    {
        var random = new Random(1);

        // Each indicator's drifts are spread evenly over the runs, in an order of its own.
        int[][] ranks = [.. indicators.Select(_ => Enumerable.Range(0, Runs).OrderBy(_ => random.Next()).ToArray())];
        futures = [.. Enumerable.Range(0, Runs).Select(run => new Future(indicators, days, Array.ConvertAll(ranks, order => (order[run] + 0.5) / Runs), random))];
    }

    /// <summary>The index of the indicator that most often ends the life; null where none does within the horizon.</summary>
    public int? EndedBy => futures
        .Select(future => future.EndedBy)
        .OfType<int>()
        .CountBy(index => index)
        .OrderByDescending(each => each.Value)
        .Select(each => (int?)each.Key)
        .FirstOrDefault();

    /// <summary>Null beyond the horizon.</summary>
    public double? EndQuantile(double p) => Quantile(futures.Select(future => future.End), p);

    /// <summary>The day of an indicator's first, second or later restoration from now; null where the life ends before it.</summary>
    public double? RestorationQuantile(int indicator, int index, double p) =>
        Quantile(futures.Select(future => index < future.Restorations[indicator].Count ? future.Restorations[indicator][index] : double.PositiveInfinity), p);

    /// <summary>Among the futures whose life lasts to that day; null where fewer than half do.</summary>
    public double? LevelQuantile(int indicator, int dayIndex, double p)
    {
        var levels = futures.Where(future => dayIndex < future.Levels[indicator].Count).Select(future => future.Levels[indicator][dayIndex]).ToList();
        return 2 * levels.Count >= Runs ? Quantile(levels, p) : null;
    }

    private static double? Quantile(IEnumerable<double> values, double p) =>
        SortedArrayStatistics.QuantileCustom([.. values.Order()], p, QuantileDefinition.EmpiricalInvCDF) is var value && double.IsFinite(value) ? value : null;

    private sealed class Future
    {
        private readonly IReadOnlyList<LifeIndicator> indicators;
        private readonly WearRun[] runs;

        public Future(IReadOnlyList<LifeIndicator> indicators, IReadOnlyList<double> days, double[] shares, Random random)
        {
            this.indicators = indicators;
            runs = [.. indicators.Select((each, i) => new WearRun(each.Model, each.Wear, each.RestoreAt ?? each.EndsAt ?? 0, shares[i], random))];
            Restorations = [.. indicators.Select(_ => new List<double>())];
            Levels = [.. indicators.Select(_ => new List<double>())];
            for (var i = 0; i < runs.Length; i++)
            {
                runs[i].Advance(indicators[i].DaysUnseen * indicators[i].PerDay);
            }

            Simulate(days);
        }

        public double End { get; private set; } = double.PositiveInfinity;

        public int? EndedBy { get; private set; }

        public List<double>[] Restorations { get; }

        public List<double>[] Levels { get; }

        private void Simulate(IReadOnlyList<double> days)
        {
            var now = 0.0;
            for (var count = 0; count < MaxRestorations; count++)
            {
                // Of two at once, the end of life comes first.
                var due = Enumerable.Range(0, runs.Length).MinBy(i => (DaysUntilDue(i), indicators[i].RestoreAt is not null));
                var next = Math.Min(now + DaysUntilDue(due), HorizonDays);
                Advance(now, next, days);
                now = next;
                if (now == HorizonDays)
                {
                    return;
                }

                var indicator = indicators[due];
                if (indicator.RestoreAt is null || (Restorations[due] is [.., var last] && (now - last) * indicator.PerDay <= indicator.ShortestCycle))
                {
                    (End, EndedBy) = (now, due);
                    return;
                }

                Restore(due, now);
            }
        }

        private double DaysUntilDue(int index)
        {
            var indicator = indicators[index];
            return (indicator.RestoreAt ?? indicator.EndsAt) is { } level
                ? runs[index].Until(level, indicator.Model.WearSign()) / indicator.PerDay
                : double.PositiveInfinity;
        }

        private void Advance(double from, double to, IReadOnlyList<double> days)
        {
            for (var i = 0; i < runs.Length; i++)
            {
                while (Levels[i].Count < days.Count && days[Levels[i].Count] <= to)
                {
                    Levels[i].Add(runs[i].LevelAfter((days[Levels[i].Count] - from) * indicators[i].PerDay));
                }

                runs[i].Advance((to - from) * indicators[i].PerDay);
            }
        }

        // The work that one indicator calls for restores or consumes the others as the fleet's history shows.
        private void Restore(int due, double now)
        {
            var work = indicators[due].Model.UsualRestoration()!;
            for (var i = 0; i < runs.Length; i++)
            {
                var effect = i == due ? work : indicators[i].Model.Effects.FirstOrDefault(other => other.Activity == work.Activity && work.Activity != WorkEffect.Unrecorded);
                if (effect is { Role: WorkRole.Other })
                {
                    runs[i].Consume(effect);
                }
                else if (effect is { Level: not null } && indicators[i].RestoreAt is not null)
                {
                    runs[i].Restore(effect);
                    Restorations[i].Add(now);
                }
            }
        }
    }
}
