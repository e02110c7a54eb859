using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Plans;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Planner.Assets;

namespace Rams.Planner.Plans;

internal static class PlanEndpoints
{
    public static void MapPlans(this RouteGroupBuilder api)
    {
        var plans = api.MapGroup("/plans").WithTags("Plans").RequireRole(Role.Read);
        plans.MapGet("", ListAsync).WithSummary("List what to do about each failure mode of each asset, and when");
        plans.MapGet("/history", HistoryAsync).WithSummary("List how and why an asset's plans changed, the latest first");
        plans.MapPost("/what-if", WhatIfs.AnswerAsync).Accepts<WhatIf>("application/json").WithSummary("Compute plans for changed inputs, and store nothing");
    }

    // A plan is made when it is read, so none is kept whole.
    public static async Task<Page<Plan>> ListAsync(
        ServiceStore<PlannerDb> store,
        FleetLoader loader,
        Planning planning,
        TimeProvider clock,
        [AsParameters] PageRequest page,
        [AsParameters] PlanQuery query,
        [AsParameters] AssetScope scope,
        CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        await using var db = store.Open();
        var dues = await scope.TagsAsync(db, cancellation) is { } inScope ? db.Dues.Where(row => inScope.Contains(row.Asset)) : db.Dues;
        var rows = await query.Apply(dues, page.Cursor<PlanCursor>(), now).Take(page.Size + 1).ToListAsync(cancellation);
        string[] tags = [.. rows.Select(row => row.Asset).Distinct()];
        var fleet = await loader.LoadAsync(tags, cancellation);
        var plans = tags.Select(fleet.FactsOf).OfType<AssetFacts>()
            .SelectMany(facts => planning.For(facts, now, inDetail: !string.IsNullOrEmpty(query.Asset)))
            .ToDictionary(plan => (plan.Asset, plan.FailureMode));

        // While a class is replanned, a row may outlast its failure mode.
        var listed = page.ToPage(rows, row => plans.GetValueOrDefault((row.Asset, row.FailureMode)), row => new PlanCursor(row.Asset, row.FailureMode, row.Due));
        return new Page<Plan>([.. listed.Items.OfType<Plan>()], listed.Next);
    }

    private static async Task<Page<PlanChange>> HistoryAsync(
        ServiceStore<PlannerDb> store, [AsParameters] PageRequest page, string? asset, string? failureMode, CancellationToken cancellation)
    {
        if (string.IsNullOrEmpty(asset))
        {
            throw new InvalidInputException("asset", "Missing. Name the asset whose plans to trace, as in ?asset=A1.");
        }

        var after = page.Cursor<PlanCursor>();
        await using var db = store.Open();
        var changes = await db.Changes.WhereGiven(asset, row => row.Asset == asset).WhereGiven(failureMode, row => row.FailureMode == failureMode)
            .Select(row => row.Change).ToListAsync(cancellation);
        var following = changes
            .Where(change => after is null || change.Time < after.Time || (change.Time == after.Time && string.CompareOrdinal(change.FailureMode, after.FailureMode) > 0))
            .OrderByDescending(change => change.Time).ThenBy(change => change.FailureMode, StringComparer.Ordinal);
        return page.ToPage([.. following], change => change, change => new PlanCursor(change.Asset, change.FailureMode, change.Time));
    }
}
