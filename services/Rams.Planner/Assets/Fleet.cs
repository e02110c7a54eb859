using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Conditions;
using Rams.Hosting.Catalogs;

namespace Rams.Planner.Assets;

/// <summary>The stored rows of some assets, with the definitions and models that their plans need.</summary>
internal sealed class Fleet(Catalog catalog, Dictionary<string, Dictionary<string, FleetModel>> models, Dictionary<string, AssetRow> rows)
{
    private static readonly Dictionary<string, FleetModel> NoModels = [];

    /// <param name="tags">Each gets a row, empty where none is stored.</param>
    public static async Task<Fleet> LoadAsync(PlannerDb db, Catalog catalog, string[] tags, CancellationToken cancellation)
    {
        var rows = await db.Histories.Where(row => EF.Parameter(tags).Contains(row.Tag)).ToDictionaryAsync(row => row.Tag, cancellation);
        foreach (var tag in tags.Where(tag => !rows.ContainsKey(tag)))
        {
            rows.Add(tag, AssetRow.Empty(tag));
        }

        var classes = tags.Select(tag => catalog.FindAsset(tag)?.Class).OfType<string>().Distinct().ToArray();
        var models = (await db.Models.Where(row => EF.Parameter(classes).Contains(row.Class)).ToListAsync(cancellation))
            .GroupBy(row => row.Class)
            .ToDictionary(ofClass => ofClass.Key, ofClass => ofClass.ToDictionary(row => row.Indicator, row => row.Model));
        return new Fleet(catalog, models, rows);
    }

    public AssetRow RowOf(string tag) => rows[tag];

    /// <returns>Null until both the asset and its class are known.</returns>
    public AssetFacts? FactsOf(string tag) =>
        catalog.Assets.TryGetValue(tag, out var asset) && catalog.FindClass(asset.Class) is { } definition
            ? new AssetFacts(asset.Definition, asset.FirstDefined, definition, models.GetValueOrDefault(asset.Class, NoModels), rows[tag].History)
            : null;
}
