using Rams.Contracts.Plans;
using Rams.Hosting.Storage;
using Rams.Planner.Plans;

namespace Rams.Planner.Systems;

internal static class Staking
{
    /// <summary>Replaces one system's stakes in some assets, and replans them.</summary>
    /// <param name="stakesOf">From a tag and the system's stakes in it so far.</param>
    public static Task RestakeAsync(this Replanner replanner, Transaction<PlannerDb> tx, string system, string[] tags, Func<string, List<Stake>, IEnumerable<Stake>> stakesOf) =>
        tags.Length == 0 ? Task.CompletedTask : replanner.ReplanAsync(tx, tags, row =>
        {
            var before = row.History.Stakes ?? [];
            List<Stake> after = [.. before.Where(stake => stake.System != system).Concat(stakesOf(row.Tag, before.FindAll(stake => stake.System == system)))
                .OrderBy(stake => stake.System, StringComparer.Ordinal).ThenBy(stake => stake.FailureMode, StringComparer.Ordinal)];
            row.History.Stakes = after.Count == 0 ? null : after;
            return new AssetNews(before.SequenceEqual(after) ? [] : [PlanCause.System]);
        });
}
