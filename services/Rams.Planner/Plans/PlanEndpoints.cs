using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Plans;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Planner.Assets;

namespace Rams.Planner.Plans;

internal static class PlanEndpoints
{
    public static void MapPlans(this RouteGroupBuilder api) =>
        api.MapGet("/plans", ListAsync).RequireRole(Role.Read).WithTags("Plans").WithSummary("List what to do about each failure mode of each asset, and when");

    // A plan is cheap to make from its stored facts, so none is kept whole and none is read stale.
    private static async Task<Page<Plan>> ListAsync(
        ServiceStore<PlannerDb> store,
        Planning planning,
        [AsParameters] PageRequest page,
        string? asset,
        [FromQuery(Name = "class")] string? className,
        string? failureMode,
        CancellationToken cancellation)
    {
        var after = page.Cursor<PlanKey>();
        var catalog = await store.CatalogAsync(cancellation);
        var classes = catalog.Classes.Values
            .Where(entry => Planning.ModesOf(entry.Definition).Any(mode => IsWanted(mode.Name)))
            .Select(entry => entry.Name)
            .ToArray();

        // Every asset of those classes has a wanted plan, so one asset more than the page holds is enough.
        await using var db = store.Open();
        var assets = db.Matching(asset, className).Where(entry => EF.Parameter(classes).Contains(entry.Class));
        var following = await assets.TagsAfter(after?.Asset).Take(page.Size + 1).ToArrayAsync(cancellation);
        string[] tags = after?.Asset is { } unfinished && await assets.AnyAsync(entry => entry.Tag == unfinished, cancellation)
            ? [unfinished, .. following]
            : following;

        // Read anew, the catalog knows every tag found.
        var fleet = await Fleet.LoadAsync(db, await store.CatalogAsync(cancellation), tags, cancellation);
        var plans = tags
            .Select(fleet.FactsOf)
            .OfType<AssetFacts>()
            .SelectMany(facts => planning.For(facts).OrderBy(plan => plan.FailureMode, StringComparer.Ordinal))
            .Where(plan => IsWanted(plan.FailureMode))
            .Where(plan => plan.Asset != after?.Asset || string.CompareOrdinal(plan.FailureMode, after.FailureMode) > 0)
            .Take(page.Size + 1)
            .ToList();
        return page.ToPage(plans, plan => plan, plan => new PlanKey(plan.Asset, plan.FailureMode));

        bool IsWanted(string name) => string.IsNullOrEmpty(failureMode) || name == failureMode;
    }
}
