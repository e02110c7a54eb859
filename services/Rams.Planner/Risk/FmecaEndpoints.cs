using Microsoft.AspNetCore.Mvc;
using Rams.Contracts.Api;
using Rams.Contracts.Plans;
using Rams.Formats.Tables;
using Rams.Hosting.Security;
using Rams.Hosting.Web;
using Rams.Planner.Assets;
using Rams.Planner.Plans;

namespace Rams.Planner.Risk;

internal static class FmecaEndpoints
{
    private enum Format
    {
        Json,
        Csv,
    }

    public static void MapFmeca(this RouteGroupBuilder api) => api.MapGet("/fmeca", ListAsync)
        .RequireRole(Role.Read)
        .Produces<Page<FmecaRow>>()
        .WithTags("Plans")
        .WithSummary("List each failure mode of each class with its criticality and task; format=csv gives them all as a file");

    private static async Task<IResult> ListAsync(
        FleetLoader loader,
        Planning planning,
        TimeProvider clock,
        [AsParameters] PageRequest page,
        [FromQuery(Name = "class")] string? className,
        string? format,
        CancellationToken cancellation)
    {
        var isCsv = QueryValues.Enum<Format>("format", format) == Format.Csv;
        var after = isCsv ? null : page.Cursor<Position>();
        var fleet = await loader.LoadAsync([], cancellation);
        var classes = fleet.Catalog.Classes.Values
            .Where(entry => (string.IsNullOrEmpty(className) || entry.Name == className) && string.CompareOrdinal(entry.Name, after?.Class) >= 0)
            .OrderBy(entry => entry.Name, StringComparer.Ordinal);
        var rows = new List<(int Index, FmecaRow Item)>();
        foreach (var entry in classes.TakeWhile(_ => isCsv || rows.Count <= page.Size))
        {
            var facts = fleet.FactsOfNewAsset(entry.Name, entry.Definition, clock.GetUtcNow());
            rows.AddRange(Fmeca.Of(facts, planning).Index().Where(row => entry.Name != after?.Class || row.Index > after.Row));
        }

        return isCsv
            ? Results.Stream(body => FmecaSheet.WriteAsync(body, rows.Select(row => row.Item)), CsvExport.MediaType, "fmeca.csv")
            : Results.Ok(page.ToPage(rows, row => row.Item, row => new Position(row.Item.Class, row.Index)));
    }

    private sealed record Position(string Class, int Row);
}
