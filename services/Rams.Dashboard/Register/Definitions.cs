using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Dashboard.Api;

namespace Rams.Dashboard.Register;

internal static class Definitions
{
    public static string ClassRoute(string name) => $"classes/{Uri.EscapeDataString(name)}";

    public static Task<AssetClass?> FindClassAsync(this PlatformApi api, string name, CancellationToken cancellation = default) =>
        api.FindAsync<AssetClass>(ClassRoute(name), cancellation);

    public static async Task<Asset?> FindAssetAsync(this PlatformApi api, string tag, CancellationToken cancellation) =>
        (await api.GetAsync<Page<Asset>>(PlatformApi.Route("assets", ("asset", tag)), cancellation)).Items is [var asset] ? asset : null;
}
