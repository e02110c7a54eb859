using MathNet.Numerics.Statistics;
using Rams.Reliability.Degradation;

namespace Rams.Reliability.Fluctuations;

/// <summary>The mean readings of a group of assets in one interval of time.</summary>
/// <param name="Index">The interval's number.</param>
/// <param name="Values">One for each asset; NaN where it has none.</param>
internal sealed record PeerRound(long Index, double[] Values)
{
    /// <summary>With two, nothing tells which of them is the odd one.</summary>
    public const int LeastAssets = 3;

    /// <summary>The assets that were restored since their last value.</summary>
    public IReadOnlyList<int> Restored { get; init; } = [];
}

/// <summary>
/// Holds each asset of a group against the others. What they share, such as the weather, is the median of their departures from their own baselines.
/// What is left of an asset's reading is followed as a <see cref="Fluctuation"/>.
/// </summary>
internal static class PeerComparison
{
    /// <summary>Thresholds are learned from this many of a group's first rounds. It grows by quarters, so learning costs the same for each round.</summary>
    public static int RoundsLearned(int rounds)
    {
        var learned = 0;
        for (var next = Fluctuation.WarmUp + 4; next <= rounds; next += next / 4)
        {
            learned = next;
        }

        return learned;
    }

    /// <returns>Null where no asset has enough values.</returns>
    public static Fluctuation? Learn(IReadOnlyList<PeerRound> rounds, double daysApart, double falseAlarms)
    {
        // One pass of median polish (Tukey 1977).
        var assets = Enumerable.Range(0, rounds[0].Values.Length).ToList();
        double[] medians = [.. rounds.Select(round => MedianOf(round.Values))];
        double[] offsets = [.. assets.Select(asset => MedianOf(rounds.Select((round, i) => round.Values[asset] - medians[i])))];
        double[] shared = [.. rounds.Select(round => MedianOf(round.Values.Select((value, asset) => value - offsets[asset])))];

        // The paths keep the size of the readings, which sets the least departure that counts.
        var (paths, level) = (new List<DegradationPath>(), MedianOf(medians));
        foreach (var asset in assets)
        {
            var restorations = 0;
            var cycles = Enumerable.Range(0, rounds.Count)
                .Select(i => (Round: i, Cycle: restorations += rounds[i].Restored.Contains(asset) ? 1 : 0))
                .Where(each => !double.IsNaN(rounds[each.Round].Values[asset]))
                .GroupBy(each => each.Cycle, each => each.Round);
            foreach (var cycle in cycles.Where(cycle => cycle.Count() >= Fluctuation.WarmUp))
            {
                double[] days = [.. cycle.Select(i => rounds[i].Index * daysApart)];
                paths.Add(new DegradationPath(days, cycle.Select(i => rounds[i].Values[asset] - shared[i] + level)) { Days = days });
            }
        }

        return paths.Count == 0 ? null : FluctuationFit.Learn(paths, falseAlarms);
    }

    /// <param name="states">One for each asset, null before its first value. They are brought up to date.</param>
    public static void Follow(Fluctuation model, FluctuationState?[] states, PeerRound round)
    {
        foreach (var asset in round.Restored)
        {
            states[asset] = null;
        }

        var present = Enumerable.Range(0, states.Length).Where(asset => !double.IsNaN(round.Values[asset])).ToList();
        var known = present.FindAll(asset => states[asset] is { Departure: 0 });
        var shared = known.Count > 0 ? MedianOf(known.Select(asset => round.Values[asset] - states[asset]!.Baseline)) : MedianOf(round.Values);
        foreach (var asset in present)
        {
            states[asset] = model.After(states[asset], round.Values[asset] - shared);
        }
    }

    private static double MedianOf(IEnumerable<double> values) => values.Where(value => !double.IsNaN(value)).Median();
}
