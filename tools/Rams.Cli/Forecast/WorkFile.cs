using Rams.Cli.Shell;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Formats.Text;
using Rams.Reliability.Cycles;
using Rams.Reliability.Degradation;

namespace Rams.Cli.Forecast;

/// <param name="At">On the history's dates, in ticks, or without dates on its usage.</param>
internal sealed record WorkDone(double At, string Activity, WorkRole Role);

/// <summary>The table given with <c>--maintenance</c>.</summary>
internal static class WorkFile
{
    /// <summary>By asset and in order, the work that may bear on the history's indicator.</summary>
    public static ILookup<string, WorkDone> Read(string path, HistoryFile history, ReadingTableOptions options)
    {
        var work = history.HasTimes ? Dated(path, history, options) : ByUsage(path, options);
        var assets = history.Rows.Select(row => row.Reading.Asset).Distinct().SelectMany(tag => new[] { tag, history.WholeOf(tag) }).ToHashSet();
        return work.Count == 0 || work.Exists(row => assets.Contains(row.Asset))
            ? work.Distinct().OrderBy(row => row.Done.At).ThenBy(row => row.Done.Activity, StringComparer.Ordinal).ToLookup(row => row.Asset, row => row.Done)
            : throw new CommandException($"{path}: None of its assets, such as {Wording.Quote(work[0].Asset)}, has readings in {history.Path}. Check the tags.");
    }

    private static List<(string Asset, WorkDone Done)> ByUsage(string path, ReadingTableOptions options)
    {
        var table = HistoryFile.Read(path, options with { Indicator = null }, needsValues: false);
        return table.HasUsage
            ? [.. table.Rows.Select(row => (row.Reading.Asset, new WorkDone(row.Reading.Usage.GetValueOrDefault(), "restoration", WorkRole.Restoration)))]
            : throw new CommandException($"{path}: The readings have no times, so every row needs the 'usage' at which the work was done. Add it.");
    }

    private static List<(string Asset, WorkDone Done)> Dated(string path, HistoryFile history, TableOptions options)
    {
        var records = Records(path, options).FindAll(record => Activities.KindOf(record.Activity).Restores());
        var names = records.SelectMany(record => record.Restores).Distinct().ToList();
        if (history.Indicator is null && names.Count > 1)
        {
            throw new CommandException($"{path}: Its work restores several indicators. Say which one the readings are of with --indicator: {string.Join(", ", names.Take(12).Select(Wording.Quote))}.");
        }

        WorkRole RoleOf(MaintenanceRecord record) => Activities.KindOf(record.Activity) switch
        {
            WorkKind.Renewal => WorkRole.Replacement,
            _ when names.Count > 0 && !record.Restores.Contains(history.Indicator ?? names[0]) => WorkRole.Other,
            WorkKind.Replacement => WorkRole.Replacement,
            _ => WorkRole.Restoration,
        };

        return records.ConvertAll(record => (Spaces.Plain(record.Asset), new WorkDone(record.Time.UtcTicks, WorkEffect.NameOf(record.Activity), RoleOf(record))));
    }

    private static List<MaintenanceRecord> Records(string path, TableOptions options)
    {
        using var stream = InputFile.OpenSeekable(path);
        try
        {
            return [.. MaintenanceTable.Read(stream, options).Select(row => row.Record ?? throw new CommandException($"{path}, line {row.Line}: {row.Problem}"))];
        }
        catch (InvalidInputException error)
        {
            throw new CommandException($"{path}: {error.Message}");
        }
    }
}
