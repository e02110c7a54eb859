using System.Diagnostics;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Hosting.Storage;
using Rams.Planner.Assets;
using Rams.Planner.Needs;
using Rams.Planner.Systems;

namespace Rams.Planner.Plans;

/// <summary>What was news about an asset.</summary>
/// <param name="Indicators">Those with a new condition, where nothing else has changed; null where any plan may have.</param>
internal sealed record AssetNews(List<PlanCause> Causes, IReadOnlyCollection<string>? Indicators = null);

/// <summary>Replans assets, and stores and publishes what changed.</summary>
internal sealed class Replanner(Planning planning, FleetLoader loader)
{
    // A policy takes tens of milliseconds to optimise. After this time, an asset that needs a new one is left to DeferredPlanJob.
    private static readonly TimeSpan TimeForPolicies = TimeSpan.FromMilliseconds(100);

    private static readonly string[] HistoryAndRank = [nameof(AssetRow.History), nameof(AssetRow.Rank)];

    /// <param name="note">Brings an asset's history up to date first, and says what was news.</param>
    public async Task ReplanAsync(Transaction<PlannerDb> tx, string[] tags, Func<AssetRow, AssetNews>? note = null, bool isUrgent = false)
    {
        var fleet = await loader.LoadAsync(tx, tags);
        var (changes, systems) = (new PlanChanges(tx.Now), new HashSet<string>());
        var (rewritten, noted) = (new List<AssetRow>(), new List<AssetRow>());
        var started = Stopwatch.GetTimestamp();
        foreach (var tag in tags)
        {
            var row = fleet.RowOf(tag);
            var news = WithTime(row, note?.Invoke(row) ?? new AssetNews([]), tx.Now);
            systems.UnionWith(row.History.Stakes?.Select(stake => stake.System) ?? []);

            var mayOptimise = Stopwatch.GetElapsedTime(started) < TimeForPolicies;
            var next = Replan(row, news, fleet, changes, mayOptimise);
            if ((next.WakeAt, next.LastRecord) != (row.WakeAt, row.LastRecord) || !next.Announced.SequenceEqual(row.Announced))
            {
                rewritten.Add(next);
            }
            else if (news.Causes.Count > 0 || next.WakeAt == AssetRow.Deferred || next.Rank != row.Rank)
            {
                noted.Add(next);
            }
        }

        SystemRow.Touch(tx, systems);
        await tx.UpsertAsync(rewritten);
        await tx.UpsertAsync(noted, HistoryAndRank);
        await changes.SaveAsync(tx, isUrgent);
    }

    private static AssetNews WithTime(AssetRow row, AssetNews news, DateTimeOffset now) =>
        row.History.NoteTime(now) ? new AssetNews(news.Causes.Count == 0 ? [PlanCause.Time] : news.Causes) : news;

    private static NeedRank? RankOf(AssetFacts? facts, IReadOnlyList<Announcement> plans) => facts is null ? null : NeedRank.Of(NeedSums.Of(facts, plans));

    private AssetRow Replan(AssetRow row, AssetNews news, Fleet fleet, PlanChanges changes, bool mayOptimise)
    {
        var (history, facts) = (row.History, fleet.FactsOf(row.Tag));
        var ofClass = facts is null ? [] : fleet.CausesOf(facts.Asset.Class);
        List<PlanCause> causes = [.. (history.DeferredCauses ?? []).Union(news.Causes).Union(ofClass)];

        // Usage sets the pace of every failure mode, whichever indicator tells it.
        var isLocal = history.DeferredCauses is null && ofClass.Count == 0 && facts?.Class.Indicators.All(indicator => indicator.Clock == Clock.Time) is true;
        var indicators = isLocal ? news.Indicators : null;
        var drafts = facts is null ? [] : planning.TryDraft(facts, indicators, mayOptimise);
        history.DeferredCauses = drafts is null ? causes : null;
        if (drafts is null)
        {
            return row with { LastRecord = history.LastRecord, WakeAt = AssetRow.Deferred, Rank = RankOf(facts, row.Announced) };
        }

        var redrafted = indicators is null || facts is null ? null : Planning.ModesOf(facts.Class, indicators).Select(mode => mode.Name).ToList();
        var announced = changes.Compare(row.Tag, row.Announced, drafts, redrafted, causes);
        return row with { Announced = announced, LastRecord = history.LastRecord, WakeAt = history.NextChange(), Rank = RankOf(facts, announced) };
    }
}
