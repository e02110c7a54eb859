using MathNet.Numerics.Statistics;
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

    public static FleetSurvey Empty { get; } = new([], 0, null, null);

    public static FleetSurvey Of(IReadOnlyList<SeriesHistory> histories, Indicator indicator)
    {
        var condensed = histories.Select(history => Condense(history, indicator)).ToList();
        var lives = condensed.SelectMany(series => series.Lives).ToList();
        var stride = (int)(lives.Sum(life => (long)life.Observations.Count) / (ReadingsFitted + 1)) + 1;

        // A first reading may be taken in mid-life, so those that follow a restoration are preferred.
        var starts = lives.Exists(life => life.Restored) ? lives.Where(life => life.Restored) : lives;
        return new FleetSurvey(
            lives.ConvertAll(life => PathOf(life.Observations, stride)),
            histories.Count,
            Median(starts.Select(life => life.Observations[0].Value)),
            Median(condensed.Select(series => series.UsagePerDay).OfType<double>()));
    }

    private static (List<Life> Lives, double? UsagePerDay) Condense(SeriesHistory history, Indicator indicator)
    {
        var (lives, passed, clock) = (new List<Life>(), 0, default(SeriesClock));
        foreach (var sample in history.Samples.Where(sample => SeriesClock.CanUse(indicator, sample)))
        {
            for (; passed < history.Restorations.Count && history.Restorations[passed] <= sample.Time; passed++)
            {
                clock = clock with { Window = default };
            }

            if (clock.Window.Readings == 0)
            {
                lives.Add(new Life([], Restored: passed > 0));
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

    private sealed record Life(List<Observation> Observations, bool Restored);
}
