using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Plans;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Planner.Assets;

namespace Rams.Planner.Renewals;

internal static class RenewalEndpoints
{
    // An item holds up to 151 alternatives.
    private const int LargestPage = 1000;

    public static void MapRenewals(this RouteGroupBuilder api) =>
        api.MapGet("/renewals", ListAsync).RequireRole(Role.Read).WithTags("Plans").WithSummary("List each asset's best renewal year, with the life-cycle cost of each alternative");

    private static async Task<Page<RenewalPlan>> ListAsync(
        ServiceStore<PlannerDb> store,
        FleetLoader loader,
        TimeProvider clock,
        [AsParameters] PageRequest request,
        string? asset,
        [FromQuery(Name = "class")] string? className,
        string? sensitivity,
        CancellationToken cancellation)
    {
        var page = request with { Limit = Math.Min(request.Size, LargestPage) };
        var withSensitivity = QueryValues.Flag("sensitivity", sensitivity) ?? !string.IsNullOrEmpty(asset);
        var catalog = await store.CatalogAsync(cancellation);
        var classes = catalog.Classes.Keys.ToArray();
        await using var db = store.Open();
        var tags = await db.Matching(asset, className)
            .Where(entry => EF.Parameter(classes).Contains(entry.Class))
            .TagsAfter(page.Cursor<string>())
            .Take(page.Size + 1)
            .ToArrayAsync(cancellation);

        var fleet = await loader.LoadAsync(tags, cancellation);
        var today = new DateTimeOffset(clock.GetUtcNow().UtcDateTime.Date);
        var listed = page.ToPage(tags, tag => fleet.FactsOf(tag) is { } facts ? RenewalPlanning.For(facts, today, withSensitivity) : null, tag => tag);
        return new Page<RenewalPlan>([.. listed.Items.OfType<RenewalPlan>()], listed.Next);
    }
}
