using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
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
        var parts = await db.PartsUnderAsync(tags, cancellation);
        var own = await OwnNeedsAsync(loader, tags.Union(parts.Select(part => part.Tag)), cancellation);
        var partsOf = parts.Where(part => own.ContainsKey(part.Tag)).ToLookup(part => part.Parent, part => part.Tag);
        var ranked = tags.Where(own.ContainsKey).Select(tag => Sum(tag, depth: 0)).Ranked().Index().Skip(page.Cursor<int>());
        return page.ToPage([.. ranked.Take(page.Size + 1)], each => each.Item, each => each.Index + 1);

        // Definitions arrive in any order, so for a moment the parents may form a loop.
        Need Sum(string tag, int depth) =>
            depth > AssetTimeline.MaxDepth ? own[tag] : partsOf[tag].Aggregate(own[tag], (need, part) => need.With(Sum(part, depth + 1)));
    }

    private static async Task<Dictionary<string, Need>> OwnNeedsAsync(FleetLoader loader, IEnumerable<string> tags, CancellationToken cancellation)
    {
        return (await Slices.ReadAsync(tags, NeedsOfAsync, cancellation)).ToDictionary(need => need.Asset);

        async Task<List<Need>> NeedsOfAsync(string[] slice)
        {
            var fleet = await loader.LoadAsync(slice, cancellation);
            var found = slice.Select(fleet.FactsOf).OfType<AssetFacts>();
            return [.. found.Select(facts => NeedSums.Of(facts, fleet.Catalog.FindClass(facts.Asset.Class) ?? facts.Class, fleet.RowOf(facts.Asset.Tag).Announced))];
        }
    }
}
