using System.Net;
using Rams.Cli.Client;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Imports;

namespace Rams.Cli.Import;

/// <summary>Sends an import's batches over HTTP.</summary>
/// <param name="correction">The reason to replace readings that conflict, if they are to be.</param>
internal sealed class PlatformTarget(PlatformClient client, ImportSettings settings, string? correction) : IImportTarget
{
    private bool mayRead;

    /// <summary>Whether a dry run found no platform, and so checks the file alone.</summary>
    public bool IsAlone { get; private set; }

    public async Task<IReadOnlyList<AssetClass>?> ClassesAsync(CancellationToken cancellation)
    {
        // A key that may only send is refused the list, and needs none for a long table.
        var status = await client.ProbeAsync("classes?limit=1", cancellation);
        IsAlone = status is null && settings.DryRun;
        mayRead = !IsAlone && status != HttpStatusCode.Forbidden;
        return mayRead ? await client.ListAsync<AssetClass>("classes", [], cancellation) : null;
    }

    public async Task<bool> HasAssetAsync(string tag, CancellationToken cancellation) =>
        mayRead && (await client.ListAsync<Asset>("assets", [new("asset", tag)], cancellation)).Count > 0;

    public Task<IntakeResult> SendAsync<T>(TableKind kind, IReadOnlyList<T> records, CancellationToken cancellation)
        where T : class => IsAlone ? Task.FromResult(new IntakeResult(records.Count, 0, [])) : client.PostAsync(Route(kind), records, cancellation);

    public Task<IntakeResult> CheckAsync<T>(TableKind kind, IReadOnlyList<T> records, CancellationToken cancellation)
        where T : class => IsAlone ? Task.FromResult(new IntakeResult(records.Count, 0, [])) : client.PostAsync(CheckRoute(kind), records, cancellation);

    public Task<IntakeResult> ChangeAssetsAsync(IReadOnlyList<Asset> assets, IReadOnlyList<string> fields, CancellationToken cancellation)
    {
        var query = string.Join('&', fields.Select(field => $"field={Uri.EscapeDataString(field)}"));
        return IsAlone ? SendAsync(TableKind.Assets, assets, cancellation) : client.PostAsync(settings.DryRun ? $"{CheckRoute(TableKind.Assets)}&{query}" : $"assets?{query}", assets, cancellation);
    }

    public Task<IntakeResult> RegisterAsync(IReadOnlyList<Asset> assets, CancellationToken cancellation) => IsAlone
        ? Task.FromResult(new IntakeResult(0, 0, []))
        : client.PostAsync(settings.DryRun ? "imports/check?kind=assets&ifAbsent=true" : "assets?ifAbsent=true", assets, cancellation);

    private string CheckRoute(TableKind kind) =>
        $"imports/check?kind={RamsJson.Name(kind)}&class={Uri.EscapeDataString(settings.Class?.Trim() ?? "")}{(correction is null ? "" : "&correct=true")}";

    private string Route(TableKind kind) =>
        settings.DryRun ? CheckRoute(kind)
        : kind == TableKind.RangeWork ? "maintenance/ranges"
        : kind == TableKind.Orders ? "work-orders/updates"
        : correction is null ? RamsJson.Name(kind)
        : $"readings?correct=true&reason={Uri.EscapeDataString(correction)}";
}
