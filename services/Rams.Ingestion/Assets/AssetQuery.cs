using Microsoft.AspNetCore.Mvc;
using Rams.Contracts.Definitions;
using Rams.Hosting.Web;

namespace Rams.Ingestion.Assets;

/// <summary>The filters of the list of assets. An empty one is no filter.</summary>
/// <param name="Search">Part of a tag, name, manufacturer, model or serial number, in any letter case.</param>
internal readonly record struct AssetQuery(
    [FromQuery(Name = "asset")] string? Tag,
    [FromQuery(Name = "class")] string? Class,
    [FromQuery(Name = "search")] string? Search,
    [FromQuery(Name = "retired")] string? Retired)
{
    /// <summary>True where no index serves the filters.</summary>
    public bool NeedsScan() => !string.IsNullOrEmpty(Search) || !string.IsNullOrEmpty(Retired);

    public bool Matches(Asset asset) =>
        (string.IsNullOrEmpty(Tag) || Tag == asset.Tag)
        && QueryValues.Flag("retired", Retired) != (asset.Retired is null)
        && (IsFoundIn(asset.Tag) || IsFoundIn(asset.Name) || IsFoundIn(asset.Manufacturer) || IsFoundIn(asset.Model) || IsFoundIn(asset.SerialNumber));

    private bool IsFoundIn(string? text) => text?.Contains(Search ?? "", StringComparison.OrdinalIgnoreCase) is true;
}
