using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Plans;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Planner.Assets;

namespace Rams.Planner.Needs;

internal static class NeedEndpoints
{
    public static void MapNeeds(this RouteGroupBuilder api) => api.MapGet("/needs", ListAsync)
        .RequireRole(Role.Read)
        .WithTags("Plans")
        .WithSummary("List assets with their worst part and earliest task, the greatest need first")
        .WithDescription("Without a filter it lists the assets that have parts and are part of none.");

    private static async Task<Page<Need>> ListAsync(
        ServiceStore<PlannerDb> store,
        FleetLoader loader,
        string? asset,
        [FromQuery(Name = "class")] string? className,
        string? parent,
        [AsParameters] AssetScope scope,
        [AsParameters] PageRequest page,
        CancellationToken cancellation)
    {
        await using var db = store.Open();
        var wanted = (await db.MatchingAsync(asset, className, scope, cancellation)).Where(entry => !entry.IsRetired).WhereGiven(parent, entry => entry.Parent == parent);
        if (scope.IsEmpty() && string.IsNullOrEmpty(asset + className + parent))
        {
            wanted = wanted.Where(entry => entry.Parent == null && db.Set<AssetEntry>().Any(part => part.Parent == entry.Tag));
        }

        var tags = await wanted.Select(entry => entry.Tag).ToListAsync(cancellation);
        var tree = new PartTree(await db.PartsUnderAsync(tags, cancellation));
        var ranks = await RanksAsync(store, loader, tree.WithParts(tags), cancellation);
        var ranked = NeedRank.InOrder(tags.Where(ranks.ContainsKey).Select(tag => (tag, tree.Sum(tag, ranks, (sum, part) => sum.With(part)))));

        var (shown, next) = page.ToPage([.. ranked.Index().Skip(page.Cursor<int>()).Take(page.Size + 1)], each => each.Item, each => each.Index + 1);
        var needs = await OwnNeedsAsync(loader, tree.WithParts(shown), cancellation);
        return new Page<Need>([.. shown.Where(needs.ContainsKey).Select(tag => tree.Sum(tag, needs, NeedSums.With))], next);
    }

    private static async Task<Dictionary<string, NeedRank>> RanksAsync(ServiceStore<PlannerDb> store, FleetLoader loader, List<string> tags, CancellationToken cancellation)
    {
        var ranks = (await Slices.ReadAsync(tags, StoredAsync, cancellation)).ToDictionary();

        // A row that 0.2.0 stored has no rank until its asset is next planned.
        foreach (var (tag, need) in await OwnNeedsAsync(loader, tags.Where(tag => !ranks.ContainsKey(tag)), cancellation))
        {
            ranks[tag] = NeedRank.Of(need);
        }

        return ranks;

        async Task<List<KeyValuePair<string, NeedRank>>> StoredAsync(string[] slice)
        {
            await using var db = store.Open();
            return await db.Histories
                .Where(row => row.Rank != null && EF.Parameter(slice).Contains(row.Tag))
                .Select(row => KeyValuePair.Create(row.Tag, row.Rank!))
                .ToListAsync(cancellation);
        }
    }

    private static async Task<Dictionary<string, Need>> OwnNeedsAsync(FleetLoader loader, IEnumerable<string> tags, CancellationToken cancellation)
    {
        return (await Slices.ReadAsync(tags, NeedsOfAsync, cancellation)).ToDictionary(need => need.Asset);

        async Task<List<Need>> NeedsOfAsync(string[] slice)
        {
            var fleet = await loader.LoadAsync(slice, cancellation);
            var needs =
                from facts in slice.Select(fleet.FactsOf).OfType<AssetFacts>()
                let advice = NeedSums.AdviceOn(facts, fleet.Catalog.FindClass(facts.Asset.Class) ?? facts.Class)
                select NeedSums.Of(facts, fleet.RowOf(facts.Asset.Tag).Announced) with { WithinLimits = advice };
            return [.. needs];
        }
    }
}
