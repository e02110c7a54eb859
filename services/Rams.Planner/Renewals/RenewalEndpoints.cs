using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Plans;
using Rams.Contracts.Work;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Planner.Assets;
using Rams.Planner.Outlooks;
using Rams.Planner.Plans;

namespace Rams.Planner.Renewals;

internal static class RenewalEndpoints
{
    // An item holds up to 151 alternatives.
    private const int LargestPage = 1000;

    private const int MaxPoints = 500;

    public static void MapRenewals(this RouteGroupBuilder api)
    {
        api.MapGet("/renewals", ListAsync).RequireRole(Role.Read).WithTags("Plans").WithSummary("List each asset's best renewal year, with the life-cycle cost of each alternative");
        api.MapGet("/renewals/years", ListYearsAsync).RequireRole(Role.Read).WithTags("Plans").WithSummary("List renewals by year with their price, neighbouring segments as one project where that pays");
        api.MapGet("/life-paths", PathAsync).RequireRole(Role.Read).WithTags("Plans").WithSummary("Forecast an asset's levels with the maintenance to come, and its end of life");
    }

    private static DateTimeOffset Today(TimeProvider clock) => new(clock.GetUtcNow().UtcDateTime.Date);

    private static async Task<Page<LifePath>> PathAsync(
        ServiceStore<PlannerDb> store, FleetLoader loader, Planning planning, TimeProvider clock, string? asset, CancellationToken cancellation, int points = 100)
    {
        if (string.IsNullOrEmpty(asset))
        {
            throw new InvalidInputException("asset", "A life is forecast for one asset. Add ?asset=TAG.");
        }

        if (points is < 2 or > MaxPoints)
        {
            throw new InvalidInputException(nameof(points), $"{points} is out of range. Use 2 to {MaxPoints}.");
        }

        await using var db = store.Open();
        var tags = await db.Matching(asset, className: null).Select(entry => entry.Tag).ToArrayAsync(cancellation);
        var fleet = await loader.LoadAsync(tags, cancellation);
        return new Page<LifePath>([.. tags.Select(fleet.FactsOf).OfType<AssetFacts>().Select(facts => new AssetLife(facts, planning, Today(clock)).Path(points))], Next: null);
    }

    private static async Task<RenewalYears> ListYearsAsync(
        FleetLoader loader,
        Planning planning,
        LongQueries turns,
        Currency currency,
        TimeProvider clock,
        [FromQuery(Name = "class")] string? className,
        [AsParameters] AssetScope scope,
        int? untilYear,
        CancellationToken cancellation)
    {
        using var turn = await turns.TakeAsync(cancellation);
        var list = new RenewalList();
        await foreach (var facts in loader.EachAsync(await loader.TagsAsync(asset: null, className, scope, cancellation), cancellation))
        {
            if (facts.Class.Renewal is not null)
            {
                list.Add(facts, RenewalPlanning.For(facts, planning, Today(clock)));
            }
        }

        var years = list.ByYear().FindAll(year => !(year.Year > untilYear));
        return new RenewalYears(currency.Code, years, years.Sum(year => year.Cost));
    }

    private static async Task<Page<RenewalPlan>> ListAsync(
        ServiceStore<PlannerDb> store,
        FleetLoader loader,
        Planning planning,
        TimeProvider clock,
        [AsParameters] PageRequest request,
        string? asset,
        [FromQuery(Name = "class")] string? className,
        [AsParameters] AssetScope scope,
        string? sensitivity,
        CancellationToken cancellation)
    {
        var page = request with { Limit = Math.Min(request.Size, LargestPage) };
        var withSensitivity = QueryValues.Flag("sensitivity", sensitivity) ?? !string.IsNullOrEmpty(asset);
        var catalog = await store.CatalogAsync(cancellation);
        var classes = catalog.Classes.Keys.ToArray();
        await using var db = store.Open();
        var tags = await (await db.MatchingAsync(asset, className, scope, cancellation))
            .Where(entry => EF.Parameter(classes).Contains(entry.Class))
            .TagsAfter(page.Cursor<string>())
            .Take(page.Size + 1)
            .ToArrayAsync(cancellation);

        var fleet = await loader.LoadAsync(tags, cancellation);
        var today = Today(clock);
        var listed = page.ToPage(tags, tag => fleet.FactsOf(tag) is { } facts ? RenewalPlanning.For(facts, planning, today, withSensitivity) : null, tag => tag);
        return new Page<RenewalPlan>([.. listed.Items.OfType<RenewalPlan>()], listed.Next);
    }
}
