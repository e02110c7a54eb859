using System.Security.Claims;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security.Keys;
using Rams.Hosting.Storage;
using Rams.Ingestion.Assets;

namespace Rams.Ingestion.Admission;

/// <summary>Holds a key to the classes and lines that it is limited to.</summary>
internal sealed class ScopeGuard
{
    private readonly KeyScope scope;
    private readonly string? keyName;
    private readonly Catalog catalog;
    private readonly ClassFinder classes;

    private ScopeGuard(KeyScope scope, string? keyName, Catalog catalog) => (this.scope, this.keyName, this.catalog, classes) = (scope, keyName, catalog, new ClassFinder(catalog));

    /// <returns>Null for a caller without limits.</returns>
    public static ScopeGuard? For(ClaimsPrincipal caller, Catalog catalog) => KeyScope.Of(caller) is { } scope ? new(scope, caller.Identity?.Name, catalog) : null;

    /// <summary>The same rows, with those that the caller may not send turned into rejections.</summary>
    public static async ValueTask<IReadOnlyList<ReadingRow>> ScreenAsync(IReadOnlyList<ReadingRow> rows, ClaimsPrincipal caller, ServiceStore<IngestionDb> store)
    {
        if (KeyScope.Of(caller) is not { } scope)
        {
            return rows;
        }

        var guard = new ScopeGuard(scope, caller.Identity?.Name, await store.CatalogAsync(CancellationToken.None));
        return [.. rows.Select(row => row.Reading is { } reading && guard.Fault(reading) is { } fault ? row with { Reading = null, Problem = fault } : row)];
    }

    /// <returns>Why the key may not send for a known asset, or null.</returns>
    public string? Fault(Asset asset) => scope.AllowsClass(asset.Class) && scope.AllowsLine(LineOf(asset)) ? null : Refusal(asset.Tag);

    private string? Fault(Reading reading)
    {
        if (catalog.FindAsset(catalog.SuccessorOf(reading.Asset) ?? reading.Asset) is not { } asset)
        {
            // An asset that registers itself is on no line.
            var (claimant, _) = classes.Claim(reading.Asset);
            return claimant is not null && scope.AllowsClass(claimant.Name) && scope.Lines is null ? null : Refusal(reading.Asset);
        }

        var isForPart = reading.Position is not null && catalog.FindClass(asset.Class)?.FindIndicator(reading.Indicator) is null;
        if (!isForPart)
        {
            return Fault(asset);
        }

        if (catalog.PartAt(asset.Tag, reading.Position?.Trim() ?? "", reading.Time) is { } part)
        {
            return scope.AllowsClass(part.Class) && scope.AllowsLine(part.Location?.Line ?? LineOf(asset)) ? null : Refusal(asset.Tag);
        }

        // It waits for a part, which may be of any class that has the indicator.
        var takers = catalog.Classes.Values.Where(entry => entry.Definition.FindIndicator(reading.Indicator) is not null);
        return takers.All(entry => scope.AllowsClass(entry.Name)) && scope.AllowsLine(LineOf(asset)) ? null : Refusal(asset.Tag);
    }

    // A part with no place of its own is where its parent is.
    private string? LineOf(Asset asset) => asset.Location?.Line ?? (asset.Parent is { } tag && catalog.FindAsset(tag) is { } parent ? LineOf(parent) : null);

    private string Refusal(string tag) =>
        $"asset: The key '{keyName}' may send only for {scope.Describe()}, and {Wording.Quote(tag)} is no such asset. Check the tag, or use another key.";
}
