using MathNet.Numerics.Statistics;
using Rams.Contracts.Definitions;
using Rams.Degradation.Conditions;
using Rams.Reliability.Fluctuations;
using Rams.Reliability.Signals;

namespace Rams.Degradation.PeerGroups;

/// <summary>One asset's mean readings by the hour, and when it was restored. Hours count from 1970.</summary>
internal sealed record HourlyMeans(List<(long Hour, double Mean)> Means, List<long> RestoredHours)
{
    /// <summary>Of its last hour only the first reading counts, since the others do not set off a comparison.</summary>
    public static HourlyMeans Of(SeriesHistory history, Indicator indicator, Factors? factors)
    {
        var hours = Enumerable.Range(0, history.Samples.Count)
            .Select(index => history.Explained(index, factors))
            .Where(sample => SeriesClock.IsFigure(sample.Value) && !indicator.IsPlaceholder(sample.Value))
            .GroupBy(sample => PeerRounds.HourOf(sample.Time), sample => sample.Value)
            .ToList();
        return new(
            [.. hours.Select((hour, index) => (hour.Key, index < hours.Count - 1 ? hour.Average() : hour.First()))],
            [.. history.Work.Where(work => work.Restores).Select(work => PeerRounds.HourOf(work.Time))]);
    }
}

/// <summary>Lines up the readings of a group in rounds of equal length.</summary>
internal static class PeerRounds
{
    private const int GapsSeen = 8;

    public static long HourOf(long time) => Floor(time, TimeSpan.MicrosecondsPerHour);

    /// <summary>In hours: the power of two that holds two of the group's latest usual gaps, or one hour for readings at least that frequent.</summary>
    public static long LengthOf(IEnumerable<HourlyMeans> assets)
    {
        var gaps = assets.Select(asset => asset.Means.TakeLast(GapsSeen + 1).ToList()).Where(means => means.Count > 1)
            .Select(means => means.Zip(means.Skip(1), (earlier, later) => (double)(later.Hour - earlier.Hour)).Median());
        return gaps.Median() is > 1 and var gap ? (long)Math.Pow(2, Math.Ceiling(Math.Log2(2 * gap))) : 1;
    }

    /// <summary>Those in which enough assets were read. The round of a restoration does not count for its asset.</summary>
    public static List<PeerRound> Of(IReadOnlyList<HourlyMeans> assets, long length)
    {
        var values = new SortedDictionary<long, double[]>();
        var restorations = new List<(long Round, int Asset)>();
        foreach (var (asset, (means, restoredHours)) in assets.Index())
        {
            var restored = restoredHours.Select(hour => Floor(hour, length)).ToHashSet();
            restorations.AddRange(restored.Select(round => (round, asset)));
            foreach (var round in means.GroupBy(hour => Floor(hour.Hour, length), hour => hour.Mean).Where(round => !restored.Contains(round.Key)))
            {
                values.TryAdd(round.Key, [.. Enumerable.Repeat(double.NaN, assets.Count)]);
                values[round.Key][asset] = round.Average();
            }
        }

        var waiting = new Queue<(long Round, int Asset)>(restorations.Order());
        var rounds = new List<PeerRound>();
        foreach (var (index, round) in values.Where(round => round.Value.Count(value => !double.IsNaN(value)) >= PeerRound.LeastAssets))
        {
            var restored = new List<int>();
            while (waiting.TryPeek(out var next) && next.Round <= index)
            {
                restored.Add(waiting.Dequeue().Asset);
            }

            rounds.Add(new PeerRound(index, round) { Restored = restored });
        }

        return rounds;
    }

    private static long Floor(long value, long unit) => (value / unit) - (value % unit < 0 ? 1 : 0);
}
