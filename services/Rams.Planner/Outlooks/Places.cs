using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Definitions;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;
using Rams.Planner.Schedule;

namespace Rams.Planner.Outlooks;

/// <summary>Tells where assets are worked on.</summary>
/// <param name="parents">The assets that have parts, by tag.</param>
internal sealed class Places(Dictionary<string, Asset> parents, Catalog classes)
{
    /// <summary>A vehicle with its parts is a place of its own, wherever it is kept.</summary>
    public Place Of(Asset asset) =>
        VehicleOf(asset) is { } vehicle ? new Place(vehicle.Location?.Line, vehicle.Tag) { Site = vehicle.Location?.Site } : Place.Of(asset, parents.GetValueOrDefault);

    /// <summary>Its vehicle, or else the topmost asset that it is part of, or else itself.</summary>
    public Asset TopOf(Asset asset) => VehicleOf(asset) ?? Upwards(asset).Last();

    private Asset? VehicleOf(Asset asset) => Upwards(asset).FirstOrDefault(each => classes.FindClass(each.Class)?.Vehicle is true);

    private IEnumerable<Asset> Upwards(Asset asset)
    {
        // Definitions arrive in any order, so for a moment the parents may form a loop.
        for (var (each, depth) = ((Asset?)asset, 0); each is not null && depth <= AssetTimeline.MaxDepth; (each, depth) = (parents.GetValueOrDefault(each.Parent ?? ""), depth + 1))
        {
            yield return each;
        }
    }
}

internal sealed class PlaceFinder(ServiceStore<PlannerDb> store)
{
    public async Task<Places> LoadAsync(CancellationToken cancellation)
    {
        await using var db = store.Open();
        var parents = db.Set<AssetEntry>().Where(entry => db.Set<AssetEntry>().Any(part => part.Parent == entry.Tag)).Select(entry => entry.Definition);
        return new Places(await parents.ToDictionaryAsync(asset => asset.Tag, cancellation), await store.CatalogAsync(cancellation));
    }
}
