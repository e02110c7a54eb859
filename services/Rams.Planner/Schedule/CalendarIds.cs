using System.Security.Cryptography;
using System.Text.Json;
using Rams.Contracts.Plans;
using Rams.Contracts.Work;
using Rams.Planner.Assets;
using Rams.Planner.Plans;
using static System.FormattableString;

namespace Rams.Planner.Schedule;

/// <summary>
/// Names calendar events. A task is known by the work that it follows, so it keeps its id when it moves, and the task after it gets another.
/// A repeat is known by its place in the series, since it follows no recorded work yet.
/// </summary>
internal static class CalendarIds
{
    private const int IdBytes = 12;

    /// <param name="schedule">The whole of it, so that an id does not depend on the days that are exported.</param>
    /// <returns>By the id of each exported package.</returns>
    public static async Task<Dictionary<string, string>> OfAsync(List<WorkPackage> schedule, List<WorkPackage> exported, FleetLoader loader, CancellationToken cancellation)
    {
        var repeats = schedule.SelectMany(package => package.Tasks)
            .GroupBy(task => (task.Asset, task.FailureMode, task.Task))
            .SelectMany(series => series.OrderBy(task => task.Due).Index())
            .ToDictionary(each => (object)each.Item, each => each.Index, ReferenceEqualityComparer.Instance);

        // Not the earliest task, which changes whenever two of them swap places.
        ScheduledTask Lead(WorkPackage package) => package.Tasks
            .OrderBy(task => repeats[task])
            .ThenBy(task => task.Asset, StringComparer.Ordinal)
            .ThenBy(task => task.FailureMode, StringComparer.Ordinal)
            .First();

        var leads = exported.Select(package => (package.Id, Task: Lead(package))).ToLookup(lead => lead.Task.Asset);
        var ids = new Dictionary<string, string>();
        await foreach (var facts in loader.EachAsync([.. leads.Select(asset => asset.Key)], cancellation))
        {
            foreach (var (package, task) in leads[facts.Asset.Tag])
            {
                var occasion = repeats[task] > 0 ? Invariant($"repeat {repeats[task]}") : Invariant($"after {LastDone(task, facts)?.UtcTicks}");
                var name = JsonSerializer.SerializeToUtf8Bytes<string[]>([task.Asset, task.FailureMode, $"{task.Task}", occasion]);
                ids[package] = Convert.ToHexStringLower(SHA256.HashData(name), 0, IdBytes);
            }
        }

        return ids;
    }

    private static DateTimeOffset? LastDone(ScheduledTask task, AssetFacts facts)
    {
        var history = facts.History;
        if (Planning.ModesOf(facts.Class).FirstOrDefault(each => each.Name == task.FailureMode) is not { } mode)
        {
            return history.Renewed;
        }

        var restored = history.LastRestored(mode.Name, mode.Indicator);
        if (task.Task.AsWork()?.Restores() is true)
        {
            return AssetHistory.Later(restored, history.LastReplaced(mode, facts.Class));
        }

        // A measurement is the inspection, unless a sensor makes them all the time.
        var condition = mode.Indicator is { } indicator ? history.Conditions.GetValueOrDefault(indicator) : null;
        var measured = condition?.MonitoredUntil is null || task.Task == PlanTask.Confirm ? condition?.AsOf : null;
        return AssetHistory.Later(AssetHistory.Later(restored, history.LastInspected(mode)), measured);
    }
}
