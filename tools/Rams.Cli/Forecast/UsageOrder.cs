using Rams.Contracts.Records;

namespace Rams.Cli.Forecast;

/// <summary>Tells rows out of order from an odometer reset, where there are no times to settle it.</summary>
internal static class UsageOrder
{
    // Usage falls in half the steps of a shuffled table, and in few where odometers are reset.
    private const double ShuffledShare = 0.3;
    private const int ShortestRun = 3;

    public static bool IsShuffled(IReadOnlyList<Reading[]> assets) => assets.Sum(rows => Falls(rows).Count) > ShuffledShare * assets.Sum(rows => rows.Length - 1);

    /// <summary>The rows whose usage is below that of the row before.</summary>
    public static List<int> Falls(Reading[] rows) => [.. Enumerable.Range(1, rows.Length - 1).Where(i => rows[i].Usage < rows[i - 1].Usage)];

    public static Reading[] Sorted(Reading[] rows) => [.. rows.OrderBy(row => row.Usage).ThenBy(row => row.Value)];

    /// <summary>True where each fall is deep, and either the values run more smoothly as they stand or the same counts are passed again.</summary>
    public static bool ShowsResets(Reading[] rows)
    {
        var falls = Falls(rows);
        int[] edges = [0, .. falls, rows.Length];
        var runs = edges.Zip(edges.Skip(1), (from, to) => rows[from..to]).ToList();
        var repeats = runs.All(run => run.Length >= ShortestRun) && runs.Zip(runs.Skip(1)).All(pair => pair.Second[^1].Usage >= pair.First[0].Usage);
        return falls.All(i => rows[i].Usage <= rows[i - 1].Usage / 2) && (repeats || Roughness(rows) <= Roughness(Sorted(rows)));
    }

    private static double Roughness(Reading[] rows) => rows.Zip(rows.Skip(1), (before, after) => Math.Abs(after.Value - before.Value)).Sum();
}
