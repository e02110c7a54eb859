using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Documents;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Assets;

internal static class AssetEndpoints
{
    public static void MapAssets(this RouteGroupBuilder api)
    {
        var assets = api.MapGroup("/assets").WithTags("Assets");
        assets.MapPost("", PostAsync).Accepts<Asset[]>("application/json").ProducesIntakeResult().RequireRole(Role.Administer)
            .WithSummary("Create or replace assets")
            .WithDescription("An unchanged asset counts as a duplicate. With ifAbsent=true so does every asset that exists, and it is left as it is. "
                + "With field=NAME, repeated, only those fields of known assets change. If-Match takes the ETag of the one asset that is sent.");
        assets.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List assets by tag; search finds part of a tag, name, manufacturer, model or serial number, in any letter case");
        assets.MapGet("/tree", TreeAsync).RequireRole(Role.Read).WithSummary("List the parts of one asset, or without a parent the top of the hierarchy");
        assets.MapPost("/retire", RetireAsync).Accepts<RetirementRequest>("application/json").RequireRole(Role.Administer)
            .WithSummary("Retire an asset with its parts: plans end, alerts clear and history stays");
        assets.MapPost("/reinstate", ReinstateAsync).Accepts<RetirementRequest>("application/json").RequireRole(Role.Administer).WithSummary("Undo a retirement");
        assets.MapChanges();
    }

    private static Task<RetirementResult> RetireAsync(HttpRequest request, ServiceStore<IngestionDb> store) =>
        ChangeAsync(request, store, (tx, asked) => Retirement.Retire(tx.Catalog, asked.Asset, asked.Time, tx.Now));

    private static Task<RetirementResult> ReinstateAsync(HttpRequest request, ServiceStore<IngestionDb> store) =>
        ChangeAsync(request, store, (tx, asked) => Retirement.Reinstate(tx.Catalog, asked.Asset));

    private static async Task<RetirementResult> ChangeAsync(HttpRequest request, ServiceStore<IngestionDb> store, Func<Transaction<IngestionDb>, RetirementRequest, List<Asset>> decide)
    {
        var asked = await request.ReadDocumentAsync<RetirementRequest>();
        return await store.WriteAsync(
            async tx =>
            {
                var changed = decide(tx, asked);
                await AssetWriter.DefineAsync(tx, changed);
                return new RetirementResult([.. changed.Select(asset => asset.Tag).Order(StringComparer.Ordinal)]);
            },
            request.HttpContext.RequestAborted);
    }

    private static async Task<Page<AssetNode>> TreeAsync(string? parent, [AsParameters] PageRequest page, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var after = page.Cursor<string>();
        var parts = (await store.CatalogAsync(cancellation)).Assets.Values.ToLookup(entry => entry.Definition.Parent ?? "", entry => entry.Definition);
        var found = parts[parent ?? ""].Where(asset => string.CompareOrdinal(asset.Tag, after) > 0).OrderBy(asset => asset.Tag, StringComparer.Ordinal);
        return page.ToPage([.. found.Take(page.Size + 1)], asset => new AssetNode(asset, parts[asset.Tag].Count()), asset => asset.Tag);
    }

    private static async Task<IResult> PostAsync(HttpRequest request, ReadingLog log, [FromQuery] string[]? field, bool ifAbsent = false, bool hideReadings = false)
    {
        var rows = Document.ReadJsonRows<Asset>(await request.ReadBytesAsync());
        var tally = new Tally();
        await log.EditAsync(editor =>
        {
            var catalog = editor.Transaction.Catalog;
            request.RequireUnchanged(rows is [{ Value: { } only }] ? catalog.FindAsset(only.Tag) : null, "asset");
            return AssetWriter.StoreAsync(editor, AssetFields.Onto(catalog, rows, field ?? []), tally, ifAbsent, hideReadings);
        });
        return IntakeReply.For("asset", tally.ToResult());
    }

    private static async Task<Page<Asset>> ListAsync(
        HttpRequest request, [AsParameters] AssetQuery query, [AsParameters] AssetScope scope, [AsParameters] PageRequest page, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var after = page.Cursor<string>();
        if (query.NeedsScan() || !scope.IsEmpty())
        {
            // In memory, because SQLite folds the case of ASCII letters only.
            var catalog = await store.CatalogAsync(cancellation);
            var found = Hierarchy.SelectEver(catalog, query.Class, scope)
                .Where(each => string.CompareOrdinal(each.Tag, after) > 0 && query.Matches(each) && catalog.WasUnder(each, scope.Under, DateTimeOffset.MaxValue))
                .OrderBy(each => each.Tag, StringComparer.Ordinal);
            return page.ToPage([.. found.Take(page.Size + 1)], each => each, each => each.Tag);
        }

        var (asset, className) = (query.Tag, query.Class);
        await using var db = store.Open();
        var entries = await db.Set<AssetEntry>()
            .Where(entry => entry.Class != "")
            .WhereGiven(asset, entry => entry.Tag == asset)
            .WhereGiven(className, entry => entry.Class == className)
            .WhereGiven(after, entry => entry.Tag.CompareTo(after) > 0)
            .OrderBy(entry => entry.Tag)
            .Take(page.Size + 1)
            .ToListAsync(cancellation);
        return page.ToPage(entries, entry => string.IsNullOrEmpty(asset) ? entry.Definition : request.Tagged(entry.Definition), entry => entry.Tag);
    }
}
