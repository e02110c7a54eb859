using MathNet.Numerics.Statistics;
using Rams.Contracts.Definitions;
using Rams.Degradation.Conditions;
using Rams.Reliability.Degradation;

namespace Rams.Degradation.Calibration;

/// <summary>A sample of a fleet's histories, cut into paths at their restorations.</summary>
internal sealed record FleetSurvey(IReadOnlyList<DegradationPath> Paths, int Assets, double? StartLevel, double? UsagePerDay)
{
    // Beyond this, paths are thinned evenly. A thinned Wiener path with noise follows the same model.
    private const int ReadingsFitted = 200_000;

    public static FleetSurvey Empty { get; } = new([], 0, null, null);

    public static FleetSurvey Of(IReadOnlyList<SeriesHistory> histories, Indicator indicator)
    {
        var stride = (int)(histories.Sum(history => (long)history.Samples.Count) / (ReadingsFitted + 1)) + 1;
        var lives = histories.SelectMany(history => LivesOf(history, indicator)).ToList();

        // A first reading may be taken in mid-life, so those that follow a restoration are preferred.
        var starts = lives.Exists(life => life.Restored) ? lives.Where(life => life.Restored) : lives;
        var usageRates = histories.Select(history => SeriesState.Fold(history, indicator, model: null).UsagePerDay()).OfType<double>();
        return new FleetSurvey(
            [.. lives.Select(life => new DegradationPath(Thin(life.Clock, stride), Thin(life.Values, stride)))],
            histories.Count,
            Median(starts.Select(life => life.Values[0])),
            Median(usageRates));
    }

    private static List<Life> LivesOf(SeriesHistory history, Indicator indicator)
    {
        var lives = new List<Life>();
        var (passed, previous) = (0, default(ClockMark));
        foreach (var sample in history.Samples)
        {
            if (SeriesClock.MarkOf(indicator, sample) is not { } mark)
            {
                continue;
            }

            var passedBefore = passed;
            while (passed < history.Restorations.Count && history.Restorations[passed] <= sample.Time)
            {
                passed++;
            }

            if (lives.Count == 0 || passed > passedBefore)
            {
                lives.Add(new Life([0], [sample.Value], Restored: passed > 0));
            }
            else
            {
                lives[^1].Clock.Add(lives[^1].Clock[^1] + SeriesClock.Elapsed(indicator, previous, mark));
                lives[^1].Values.Add(sample.Value);
            }

            previous = mark;
        }

        return lives;
    }

    private static IEnumerable<double> Thin(List<double> items, int stride) => items.Where((_, i) => i % stride == 0 || i == items.Count - 1);

    private static double? Median(IEnumerable<double> values) => values.Median() is var median && double.IsFinite(median) ? median : null;

    private sealed record Life(List<double> Clock, List<double> Values, bool Restored);
}
