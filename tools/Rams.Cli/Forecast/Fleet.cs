using Rams.Cli.Shell;
using Rams.Contracts.Records;
using Rams.Formats.Text;
using Rams.Reliability.Degradation;
using Rams.Reliability.Readings;

namespace Rams.Cli.Forecast;

/// <param name="Lag">The clock from the path's last observation, which may be a window's mean, to the last reading.</param>
internal sealed record AssetHistory(DegradationPath Path, Reading Last, int Readings, double Lag)
{
    public string Tag => Last.Asset;
}

/// <summary>A table's assets, each with its readings in order on one clock.</summary>
/// <param name="Warnings">What was assumed about the order of rows.</param>
internal sealed record Fleet(IReadOnlyList<AssetHistory> Assets, bool OnUsage, IReadOnlyList<string> Warnings)
{
    // A table that covers only hours still gives this many observations.
    private const int FewestWindows = 50;

    public IReadOnlyList<DegradationPath> Paths => [.. Assets.Select(asset => asset.Path)];

    public string ClockUnit => OnUsage ? "usage" : "days";

    /// <param name="condense">Whether a fast sensor's readings are averaged by window, as the platform does.</param>
    public static Fleet Of(HistoryFile file, bool onUsage, bool condense)
    {
        List<Reading[]> assets = [.. file.Rows.Select(row => row.Reading).GroupBy(row => row.Asset).Select(rows => rows.ToArray())];
        List<string> warnings = [];
        if (file.HasTimes)
        {
            assets = assets.ConvertAll(rows => rows.Distinct().OrderBy(row => row.Time).ThenBy(row => row.Usage).ThenBy(row => row.Value).ToArray());
        }
        else
        {
            var shuffled = UsageOrder.IsShuffled(assets);
            bool NeedsSorting(Reading[] rows) => UsageOrder.Falls(rows).Count > 0 && (shuffled || !UsageOrder.ShowsResets(rows));
            Warn(assets.FindAll(NeedsSorting), "were out of order, and are sorted by usage. If an odometer was reset, add a 'time' column.");
            assets = assets.ConvertAll(rows => NeedsSorting(rows) ? UsageOrder.Sorted(rows) : rows);
        }

        Warn(assets.FindAll(rows => onUsage && UsageOrder.Falls(rows).Count > 0), "show a fall in usage, taken for an odometer reset or a misread count and bridged at the pace so far.");
        var window = Math.Clamp(assets.Max(rows => (rows[^1].Time - rows[0].Time).Ticks) / FewestWindows, 1, Condenser.DefaultWindow.Ticks);
        return new([.. assets.Select(rows => Follow(rows, onUsage, file.HasTimes, condense && file.HasTimes ? window : null))], onUsage, warnings);

        void Warn(List<Reading[]> affected, string what)
        {
            if (affected.Count > 0)
            {
                warnings.Add($"The rows of {Figures.Count(affected.Count, "asset")} ({Wording.Quote(affected[0][0].Asset)}{(affected.Count > 1 ? ", ..." : "")}) {what}");
            }
        }
    }

    private static AssetHistory Follow(Reading[] rows, bool onUsage, bool hasTimes, long? window)
    {
        var (odometer, condenser, now) = (new Odometer(rows[0].Usage ?? 0), default(Condenser), 0.0);
        List<(double Clock, Observation Observation)> path = [];
        for (var i = 0; i < rows.Length; i++)
        {
            // Without times, each row counts as a day, so a reset is bridged by the mean step.
            var elapsed = i == 0 ? 0 : hasTimes ? (rows[i].Time - rows[i - 1].Time).TotalDays : 1;
            var count = onUsage ? rows[i].Usage ?? 0 : 0;
            if (onUsage)
            {
                odometer = odometer.After(count, elapsed, out elapsed);
            }

            var inspected = string.Equals(rows[i].Source, "inspection", StringComparison.OrdinalIgnoreCase);
            condenser = condenser.After(new Observation(elapsed, rows[i].Value, inspected), (rows[i].Time.UtcTicks / window) ?? i, count, out var closed);
            if (closed is { } observation)
            {
                path.Add((now += observation.Elapsed, observation));
            }
        }

        path.Add((now + condenser.Open.Elapsed, condenser.Open));
        var followed = new DegradationPath(path.Select(each => each.Clock), path.Select(each => each.Observation.Value), path.Select(each => each.Observation.Inspected));
        return new(followed, rows[^1], rows.Length, condenser.Lag);
    }
}
