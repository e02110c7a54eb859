using MathNet.Numerics.Statistics;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Degradation.Conditions;
using Rams.Reliability.Cycles;
using Rams.Reliability.Degradation;
using Rams.Reliability.Readings;
using Rams.Reliability.Signals;

namespace Rams.Degradation.Calibration;

/// <summary>A sample of a fleet's histories as the models take them: condensed, on the indicator's clock, and with the work among them.</summary>
internal sealed record FleetSurvey(IReadOnlyList<DegradationPath> Histories, int Assets, double? StartLevel, double? UsagePerDay)
{
    /// <inheritdoc cref="FleetModel.BestLevel"/>
    public double? BestLevel { get; private init; }

    /// <summary>What other indicators explain, which is taken out of the histories.</summary>
    public Factors? Factors { get; private init; }

    public static FleetSurvey Empty { get; } = new([], 0, null, null);

    /// <param name="installed">When the asset of each history entered service, where that is known.</param>
    public static FleetSurvey Of(IReadOnlyList<SeriesHistory> histories, Indicator indicator, IReadOnlyList<DateTimeOffset?> installed)
    {
        var factors = indicator.ExplainedBy is { Count: > 0 } ? Factors.Learn(histories.SelectMany(history => StretchesOf(history, indicator))) : null;
        var condensed = histories.Zip(installed, (history, since) => new Condensed(history, indicator, since, factors)).ToList();
        var lives = condensed.SelectMany(series => series.Lives).ToList();

        var firsts = lives.FindAll(life => indicator.ZoneOf(life.First) == Zone.Normal);
        var start = Median(firsts.Where(life => life.IsNew).Select(life => life.First));
        var usagePerDay = Median(condensed.Select(series => series.UsagePerDay).OfType<double>());
        var paths = condensed.Select(series => series.ToPath()).OfType<DegradationPath>();
        return new FleetSurvey([.. paths], histories.Count, start, usagePerDay)
        {
            BestLevel = start is null ? StartLevels.Best(firsts.ConvertAll(life => life.First), lives.Exists(life => life.Observations > 2), indicator) : null,
            Factors = factors,
        };
    }

    /// <summary>The histories, cut at their recorded restorations.</summary>
    public List<DegradationPath> Paths() => Cycle.Paths(Histories);

    // The readings between two pieces of work that have a value of every factor.
    private static IEnumerable<IReadOnlyList<(double Clock, double Value, double[] Factors)>> StretchesOf(SeriesHistory history, Indicator indicator)
    {
        int[] edges = [0, .. history.Work.Where(work => work.Closure is null).Select(work => work.ReadingsBefore), history.Samples.Count];
        return edges.Zip(edges.Skip(1), (from, to) => Enumerable.Range(from, to - from)
            .Where(index => SeriesClock.CanUse(indicator, history.Samples[index]) && !history.Factors![index].Any(double.IsNaN))
            .Select(index => ((double)history.Samples[index].Time, history.Samples[index].Value, history.Factors![index]))
            .ToList());
    }

    private static double? Median(IEnumerable<double> values) => values.Median() is var median && double.IsFinite(median) ? median : null;

    private sealed class Life(bool isNew)
    {
        public bool IsNew => isNew;

        public double First { get; set; }

        public int Observations { get; set; }
    }

    private sealed class Condensed
    {
        private readonly List<(Observation Observation, long Time)> observations = [];
        private readonly List<RecordedWork> recorded = [];

        public Condensed(SeriesHistory history, Indicator indicator, DateTimeOffset? installed, Factors? factors)
        {
            var placed = history.Work.Where(done => done.Closure is null).Select(done => Placed(done, history.Samples));
            var work = new Queue<Work>(placed.OrderBy(done => done.ReadingsBefore));
            long? installedAt = installed is { } date ? UnixMicroseconds.From(date) : null;
            var (clock, restoredAt) = (default(SeriesClock), default(long?));
            for (var index = 0; index < history.Samples.Count; index++)
            {
                var sample = history.Explained(index, factors);
                if (!SeriesClock.CanUse(indicator, sample))
                {
                    continue;
                }

                while (work.TryPeek(out var done) && done.ReadingsBefore <= index)
                {
                    recorded.Add(new RecordedWork(observations.Count, WorkEffect.NameOf(done.Activity), work.Dequeue().Role));
                    (clock, restoredAt) = done.Restores ? (clock with { Window = default }, done.Time) : (clock.WithWindowEnded(), restoredAt);
                }

                if (clock.Window.Readings == 0)
                {
                    Lives.Add(new Life(StartLevels.IsNew(history.Samples, index, restoredAt ?? installedAt, indicator)));
                }

                clock = clock.After(sample, indicator, restoredAt, out _);
                Note(clock.Window, sample.Time);
            }

            UsagePerDay = clock.Odometer?.Pace();
        }

        public List<Life> Lives { get; } = [];

        public double? UsagePerDay { get; }

        public DegradationPath? ToPath()
        {
            var clock = 0.0;
            return observations.Count == 0 ? null : new DegradationPath(
                observations.ConvertAll(each => clock += each.Observation.Elapsed),
                observations.Select(each => each.Observation.Value),
                observations.Select(each => each.Observation.Inspected))
            {
                Days = [.. observations.Select(each => each.Time / UnixMicroseconds.PerDay)],
                Work = recorded.ConvertAll(work => work with { ClockToReading = observations[work.ReadingsBefore].Observation.Elapsed }),
            };
        }

        // A reading at the very time of other work was taken before it where the larger step follows.
        private static Work Placed(Work work, IReadOnlyList<Sample> samples)
        {
            var index = work.ReadingsBefore;
            var isBefore = work.Role == WorkRole.Other && index > 0 && index + 1 < samples.Count && samples[index].Time == work.Time
                && Math.Abs(samples[index + 1].Value - samples[index].Value) > Math.Abs(samples[index].Value - samples[index - 1].Value);
            return isBefore ? work with { ReadingsBefore = index + 1 } : work;
        }

        private void Note(Condenser window, long time)
        {
            if (window.Readings == 1)
            {
                observations.Add(default);
                Lives[^1].Observations++;
            }

            observations[^1] = (window.Open, time);
            Lives[^1].First = Lives[^1].Observations == 1 ? window.Open.Value : Lives[^1].First;
        }
    }
}
