using MathNet.Numerics.Statistics;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Conditions;
using Rams.Reliability.Degradation;
using Rams.Reliability.Readings;

namespace Rams.Degradation.Calibration;

/// <summary>A sample of a fleet's histories, cut into paths at their restorations.</summary>
internal sealed record FleetSurvey(IReadOnlyList<DegradationPath> Paths, int Assets, double? StartLevel, double? UsagePerDay)
{
    // Beyond this, paths are thinned evenly. A thinned Wiener path with noise follows the same model.
    private const int ReadingsFitted = 200_000;

    /// <inheritdoc cref="FleetModel.BestLevel"/>
    public double? BestLevel { get; private init; }

    public static FleetSurvey Empty { get; } = new([], 0, null, null);

    /// <param name="installed">When the asset of each history entered service, where that is known.</param>
    public static FleetSurvey Of(IReadOnlyList<SeriesHistory> histories, Indicator indicator, IReadOnlyList<DateTimeOffset?> installed)
    {
        var condensed = histories.Zip(installed, (history, since) => Condense(history, indicator, since)).ToList();
        var lives = condensed.SelectMany(series => series.Lives).ToList();
        var stride = (int)(lives.Sum(life => (long)life.Observations.Count) / (ReadingsFitted + 1)) + 1;

        var firsts = lives.Select(life => (life.Observations[0].Value, life.IsNew)).Where(first => indicator.ZoneOf(first.Value) == Zone.Normal).ToList();
        var start = Median(firsts.Where(first => first.IsNew).Select(first => first.Value));
        return new FleetSurvey(
            lives.ConvertAll(life => PathOf(life.Observations, stride)),
            histories.Count,
            start,
            Median(condensed.Select(series => series.UsagePerDay).OfType<double>()))
        {
            BestLevel = start is null ? StartLevels.Best(firsts.ConvertAll(first => first.Value), lives.Exists(life => life.Observations.Count > 2), indicator) : null,
        };
    }

    private static (List<Life> Lives, double? UsagePerDay) Condense(SeriesHistory history, Indicator indicator, DateTimeOffset? installed)
    {
        var restorations = history.Work.Where(work => work.Closure is null).ToList();
        var (lives, passed, clock) = (new List<Life>(), 0, default(SeriesClock));
        long? began = installed is { } date ? UnixMicroseconds.From(date) : null;
        foreach (var (index, sample) in history.Samples.Index().Where(each => SeriesClock.CanUse(indicator, each.Item)))
        {
            for (; passed < restorations.Count && restorations[passed].ReadingsBefore <= index; passed++)
            {
                (clock, began) = (clock with { Window = default }, restorations[passed].Time);
            }

            if (clock.Window.Readings == 0)
            {
                lives.Add(new Life([], StartLevels.IsNew(history.Samples, index, began, indicator)));
            }

            clock = clock.After(sample, indicator, out _);
            var observations = lives[^1].Observations;
            if (clock.Window.Readings == 1)
            {
                observations.Add(default);
            }

            observations[^1] = clock.Window.Open;
        }

        return (lives, clock.Odometer?.Pace());
    }

    private static DegradationPath PathOf(List<Observation> observations, int stride)
    {
        var clock = 0.0;
        var kept = observations
            .Select(observation => (Clock: clock += observation.Elapsed, observation.Value, observation.Inspected))
            .Where((_, i) => i % stride == 0 || i == observations.Count - 1)
            .ToList();
        return new DegradationPath(kept.Select(each => each.Clock), kept.Select(each => each.Value), kept.Select(each => each.Inspected));
    }

    private static double? Median(IEnumerable<double> values) => values.Median() is var median && double.IsFinite(median) ? median : null;

    private sealed record Life(List<Observation> Observations, bool IsNew);
}
