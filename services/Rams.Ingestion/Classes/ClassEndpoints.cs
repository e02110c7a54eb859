using Microsoft.AspNetCore.Http.HttpResults;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Definitions;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Differences;
using Rams.Ingestion.Readings;
using Rams.Ingestion.Register;

namespace Rams.Ingestion.Classes;

internal static class ClassEndpoints
{
    public static void MapClasses(this RouteGroupBuilder api)
    {
        var classes = api.MapGroup("/classes").WithTags("Classes");
        classes.MapPut("/{name}", PutAsync).Accepts<AssetClass>("application/json").RequireRole(Role.Administer).WithSummary("Create or replace an asset class; If-Match takes the ETag of the version to replace");
        classes.MapGet("/{name}", GetAsync).RequireRole(Role.Read).WithSummary("Get an asset class");
        classes.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List the asset classes");
        api.MapGet("/templates", () => new Page<ClassTemplate>(Templates.All, Next: null)).WithTags("Classes").RequireRole(Role.Read)
            .WithSummary("List the classes that come with the platform to start from");
    }

    /// <summary>Stores a checked definition and tells the other services, unless it is no news.</summary>
    public static async Task ReplaceClassAsync(this Transaction<IngestionDb> tx, string name, AssetClass definition)
    {
        if (!RamsJson.AreSame(tx.Catalog.FindClass(name), definition))
        {
            var defined = new ClassDefined(tx.Revision, name, definition);
            await tx.DefineAsync([defined], []);
            tx.Publish(defined, Partitions.All, isUrgent: true);
        }
    }

    private static async Task<AssetClass> PutAsync(string name, HttpRequest request, ReadingLog log, bool hideReadings = false)
    {
        var sent = await request.ReadDocumentAsync<AssetClass>();
        name = Unescape(name);
        ClassRules.Check(name, sent);
        var definition = sent with { Name = name };
        await log.EditAsync(async editor =>
        {
            var tx = editor.Transaction;
            request.RequireUnchanged(tx.Catalog.FindClass(name), "class");
            var hasNewDifferences = DifferencesOf(definition).Except(DifferencesOf(tx.Catalog.FindClass(name))).Any();
            await ReadingGuard.CheckClassAsync(editor, name, definition, hideReadings);
            await tx.ReplaceClassAsync(name, definition);
            await DifferenceRequest.RequestAsync(tx, hasNewDifferences ? Hierarchy.Select(tx.Catalog, name, under: null).Select(asset => asset.Tag) : []);
        });
        return request.Tagged(definition);
    }

    private static IEnumerable<(string, string?)> DifferencesOf(AssetClass? definition) =>
        definition?.Indicators.Where(indicator => indicator.DifferenceOf is not null).Select(indicator => (indicator.Name, indicator.DifferenceOf)) ?? [];

    private static async Task<Results<Ok<AssetClass>, ProblemHttpResult>> GetAsync(string name, HttpRequest request, ServiceStore<IngestionDb> store, CancellationToken cancellation) =>
        (await store.CatalogAsync(cancellation)).FindClass(Unescape(name)) is { } definition
            ? TypedResults.Ok(request.Tagged(definition))
            : Problems.NotFound($"There is no class {Wording.Quote(name)}. GET /api/v1/classes lists them.");

    private static async Task<Page<AssetClass>> ListAsync([AsParameters] PageRequest page, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var after = page.Cursor<string>();
        var entries = (await store.CatalogAsync(cancellation)).Classes.Values
            .Where(entry => string.CompareOrdinal(entry.Name, after) > 0)
            .OrderBy(entry => entry.Name, StringComparer.Ordinal);
        return page.ToPage([.. entries.Take(page.Size + 1)], entry => entry.Definition, entry => entry.Name);
    }

    // Routing decodes every escape in a path but that of a slash.
    private static string Unescape(string name) => name.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);
}
