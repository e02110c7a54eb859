using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Documents;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Assets;

internal static class AssetEndpoints
{
    private const int AssetsPerEvent = 1000;

    public static void MapAssets(this RouteGroupBuilder api)
    {
        var assets = api.MapGroup("/assets").WithTags("Assets");
        assets.MapPost("", PostAsync).Accepts<Asset[]>("application/json").ProducesIntakeResult().RequireRole(Role.Administer)
            .WithSummary("Create or replace assets")
            .WithDescription("An unchanged asset counts as a duplicate. With ifAbsent=true so does every asset that exists, and it is left as it is.");
        assets.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List assets by tag; search finds part of a tag or name, in any letter case");
    }

    private static async Task<IResult> PostAsync(HttpRequest request, ServiceStore<IngestionDb> store, CancellationToken cancellation, bool ifAbsent = false)
    {
        var rows = Document.ReadJsonRows<Asset>(await request.ReadBytesAsync());
        var tally = new Tally();
        await store.WriteAsync(
            async tx =>
            {
                var events = AssetRules.Decide(rows, ifAbsent, tx.Catalog, tally).Chunk(AssetsPerEvent).Select(assets => new AssetsDefined(tx.Revision, assets)).ToList();
                await tx.DefineAsync([], events);
                events.ForEach(tx.Publish);
            },
            cancellation);
        return IntakeReply.For("asset", tally.ToResult());
    }

    private static async Task<Page<Asset>> ListAsync(
        [AsParameters] AssetQuery query, [AsParameters] PageRequest page, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var after = page.Cursor<string>();
        if (query.NeedsScan())
        {
            // In memory, because SQLite folds the case of ASCII letters only.
            var found = (await store.CatalogAsync(cancellation)).Assets.Values
                .Where(entry => string.CompareOrdinal(entry.Tag, after) > 0 && query.Matches(entry.Definition))
                .OrderBy(entry => entry.Tag, StringComparer.Ordinal);
            return page.ToPage([.. found.Take(page.Size + 1)], entry => entry.Definition, entry => entry.Tag);
        }

        var (asset, className) = (query.Tag, query.Class);
        await using var db = store.Open();
        var entries = await db.Set<AssetEntry>()
            .WhereGiven(asset, entry => entry.Tag == asset)
            .WhereGiven(className, entry => entry.Class == className)
            .WhereGiven(after, entry => entry.Tag.CompareTo(after) > 0)
            .OrderBy(entry => entry.Tag)
            .Take(page.Size + 1)
            .ToListAsync(cancellation);
        return page.ToPage(entries, entry => entry.Definition, entry => entry.Tag);
    }
}
