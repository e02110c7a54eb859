using MathNet.Numerics.Statistics;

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
        private readonly AssetFuture asset;

        public Future(IReadOnlyList<LifeIndicator> indicators, IReadOnlyList<double> days, double[] shares, Random random)
        {
            this.indicators = indicators;
            asset = new AssetFuture(indicators, shares, doubts: [], random);
            Restorations = [.. indicators.Select(_ => new List<double>())];
            Levels = [.. indicators.Select(_ => new List<double>())];
            Simulate(days);
        }

        public double End { get; private set; } = double.PositiveInfinity;

        public int? EndedBy { get; private set; }

        public List<double>[] Restorations { get; }

        public List<double>[] Levels { get; }

        private void Simulate(IReadOnlyList<double> days)
        {
            for (var count = 0; count < MaxRestorations; count++)
            {
                var (due, day) = NextDue();
                AdvanceTo(Math.Min(day, HorizonDays), days);
                if (asset.Now == HorizonDays)
                {
                    return;
                }

                if (indicators[due].RestoreAt is null || asset.IsTooSoon(due))
                {
                    (End, EndedBy) = (day, due);
                    return;
                }

                asset.Restore(due);
                for (var i = 0; i < indicators.Count; i++)
                {
                    if (asset.RestoredOn(i) == day && !(Restorations[i] is [.., var last] && last == day))
                    {
                        Restorations[i].Add(day);
                    }
                }
            }
        }

        // Of two at once, the end of life comes first.
        private (int Indicator, double Day) NextDue()
        {
            var first = (Indicator: 0, Day: asset.DueDay(0));
            for (var i = 1; i < indicators.Count; i++)
            {
                var day = asset.DueDay(i);
                first = day < first.Day || (day == first.Day && indicators[i].RestoreAt is null) ? (i, day) : first;
            }

            return first;
        }

        private void AdvanceTo(double day, IReadOnlyList<double> days)
        {
            for (var i = 0; i < Levels.Length; i++)
            {
                while (Levels[i].Count < days.Count && days[Levels[i].Count] <= day)
                {
                    Levels[i].Add(asset.LevelOn(i, days[Levels[i].Count]));
                }
            }

            asset.AdvanceTo(day);
        }
    }
}
