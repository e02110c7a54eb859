using Rams.Cli.Shell;
using Rams.Formats.Text;

namespace Rams.Cli.Forecast;

/// <summary>The table given with <c>--at</c>.</summary>
internal static class Moments
{
    /// <summary>For each asset in it, the clock from its last reading to its row.</summary>
    public static Dictionary<string, double?> Ahead(HistoryFile moments, Study study)
    {
        var fleet = study.Fleet;
        var assets = fleet.Assets.ToDictionary(asset => asset.Tag, asset => asset.Last);
        var parts = assets.Keys.ToLookup(study.File.WholeOf);
        Dictionary<string, double?> ahead = [];
        var rows = moments.Rows.SelectMany(row => parts[row.Reading.Asset].DefaultIfEmpty(row.Reading.Asset), (row, tag) => (row.Line, row.Reading with { Asset = tag }));
        foreach (var (line, row) in rows)
        {
            var place = $"{moments.Path}, line {line}: Asset {Wording.Quote(row.Asset)}";
            if (!assets.TryGetValue(row.Asset, out var last))
            {
                var remedy = Wording.Nearest(row.Asset, assets.Keys) is { } nearest ? $"Did you mean {Wording.Quote(nearest)}?" : "Check the tag, or remove the row.";
                throw new CommandException($"{place} has no readings. {remedy}");
            }

            var elapsed = fleet.OnUsage ? row.Usage - last.Usage : (row.Time - last.Time).TotalDays;
            if (elapsed < 0)
            {
                var (asked, read) = fleet.OnUsage ? ($"usage {row.Usage}", $"{last.Usage}") : ($"{row.Time:u}", $"{last.Time:u}");
                throw new CommandException($"{place} is asked for at {asked}, before its last reading at {read}. Give a later one; 'rams backtest' scores the past.");
            }

            if (!ahead.TryAdd(row.Asset, elapsed) && ahead[row.Asset] != elapsed)
            {
                throw new CommandException($"{place} has an earlier row too. Give each asset one row.");
            }
        }

        return ahead;
    }
}
