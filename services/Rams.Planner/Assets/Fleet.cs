using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Hosting.Catalogs;

namespace Rams.Planner.Assets;

/// <summary>The stored rows of some assets, with the definitions and models that their plans need.</summary>
internal sealed class Fleet(Catalog catalog, ClassInputs inputs, Dictionary<string, AssetRow> rows)
{
    private static readonly Dictionary<string, FleetModel> NoModels = [];

    /// <summary>It holds these assets.</summary>
    public Catalog Catalog => catalog;

    public AssetRow RowOf(string tag) => rows[tag];

    /// <returns>Null until both the asset and its class are known, and once the asset is retired.</returns>
    public AssetFacts? FactsOf(string tag) =>
        catalog.FindEntry(tag) is { Definition.Retired: null } asset && catalog.ClassOf(tag) is { } definition
            ? Facts(asset.Definition, asset.FirstDefined, definition, rows[tag].History)
            : null;

    /// <summary>The facts of an asset of the class that is new at the given time.</summary>
    public AssetFacts FactsOfNewAsset(string className, AssetClass definition, DateTimeOffset now) =>
        Facts(new Asset { Tag = "", Class = className }, now, definition, new AssetHistory());

    /// <summary>Why the whole class awaits replanning, if it does.</summary>
    public IReadOnlyList<PlanCause> CausesOf(string className) => inputs.Causes.GetValueOrDefault(className) ?? [];

    private AssetFacts Facts(Asset asset, DateTimeOffset firstDefined, AssetClass definition, AssetHistory history) =>
        new(asset, firstDefined, definition, inputs.Models.GetValueOrDefault(asset.Class, NoModels), history)
        {
            Evidence = inputs.Evidence.GetValueOrDefault(asset.Class) ?? [],
            Restrictions = inputs.Restrictions,
        };
}
