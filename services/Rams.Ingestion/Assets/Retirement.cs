using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Assets;

/// <summary>Takes an asset out of service for good with its parts, and undoes that. Each step returns the assets that change.</summary>
internal static class Retirement
{
    public static List<Asset> Retire(Catalog catalog, string tag, DateTimeOffset? time, DateTimeOffset now)
    {
        var asset = catalog.RequireAsset(tag);
        var at = RecordRules.AsStored(time ?? asset.Retired ?? now);
        List<Asset> changed = [.. Hierarchy.Select(catalog, null, tag)
            .Where(each => (each.Retired is null || each.Retired == asset.Retired) && each.Retired != at)
            .Select(each => each with { Retired = at })];
        return changed.Select(each => Fault(each, now)).FirstOrDefault(fault => fault is not null) is { } reason ? throw new InvalidInputException("time", reason) : changed;
    }

    /// <summary>A part that was retired at another time stays retired.</summary>
    public static List<Asset> Reinstate(Catalog catalog, string tag) => catalog.RequireAsset(tag).Retired is { } retired
        ? [.. Hierarchy.Select(catalog, null, tag).Where(each => each.Retired == retired).Select(each => each with { Retired = null })]
        : [];

    public static string? Fault(Asset asset, DateTimeOffset now) => asset.Retired switch
    {
        { } retired when retired > now + RecordRules.ClockSlack =>
            $"{RecordRules.Show(retired)} lies ahead, and retiring ends plans and alerts at once. Retire the asset when it has left service.",
        { } retired when asset.Installed is { } installed && retired < installed =>
            $"{RecordRules.Show(retired)} is before {Wording.Quote(asset.Tag)} was installed, {RecordRules.Show(installed)}. Check both dates.",
        _ => null,
    };
}

/// <summary>Names the asset to retire or reinstate.</summary>
internal sealed record RetirementRequest
{
    public required string Asset { get; init; }

    /// <summary>When it left service; the present unless given.</summary>
    public DateTimeOffset? Time { get; init; }
}
