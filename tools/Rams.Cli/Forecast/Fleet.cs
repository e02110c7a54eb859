using Rams.Cli.Shell;
using Rams.Contracts.Records;
using Rams.Formats.Text;
using Rams.Reliability.Backtesting;
using Rams.Reliability.Degradation;
using Rams.Reliability.Readings;

namespace Rams.Cli.Forecast;

/// <param name="Lag">The clock from the path's last observation, which may be a window's mean, to the last reading.</param>
internal sealed record AssetHistory(DegradationPath Path, Reading Last, int Readings, double Lag)
{
    public string Tag => Last.Asset;

    /// <summary>The clock from the last reading to a restoration that followed it; null where none did.</summary>
    public double? RestoredAfter => Path.Work.LastOrDefault(work => work.ReadingsBefore == Path.Count && work.Role != WorkRole.Other)?.ClockToReading * -1;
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
    public static Fleet Of(HistoryFile file, ILookup<string, WorkDone>? work, Limit limit, bool onUsage, bool condense)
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
        var reader = new HistoryBuilder(onUsage, file.HasTimes, condense && file.HasTimes ? window : null, limit);
        return new([.. assets.Select(rows => reader.Build(rows, WorkOn(rows[0].Asset)))], onUsage, warnings);

        IEnumerable<WorkDone> WorkOn(string tag) => work is null ? [] : work[tag].Union(work[file.WholeOf(tag)]).OrderBy(done => done.At);

        void Warn(List<Reading[]> affected, string what)
        {
            if (affected.Count > 0)
            {
                warnings.Add($"The rows of {Figures.Count(affected.Count, "asset")} ({Wording.Quote(affected[0][0].Asset)}{(affected.Count > 1 ? ", ..." : "")}) {what}");
            }
        }
    }
}
