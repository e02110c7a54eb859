using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;
using Rams.Dashboard.Api;

namespace Rams.Dashboard.AssetView;

/// <param name="Class">With the limits that are in force for the asset.</param>
internal sealed record DefinedAsset(Asset Asset, AssetClass Class);

internal sealed record AssetReport(
    IReadOnlyList<IndicatorFacts> Indicators, IReadOnlyList<Plan> Plans, IReadOnlyList<PlanChange> Changes, IReadOnlyList<MaintenanceRecord> Maintenance);

/// <summary>Gathers what the API knows of one asset.</summary>
internal static class AssetReader
{
    private const int ChartPoints = 500;
    private const int LatestChanges = 50;

    /// <returns>Null where no asset has exactly this tag.</returns>
    public static async Task<DefinedAsset?> FindAssetAsync(this PlatformApi api, string? tag, CancellationToken cancellation) =>
        !string.IsNullOrEmpty(tag) && await api.ListAsync<Asset>(Of("assets", tag), cancellation) is [var asset]
            ? new DefinedAsset(asset, (await api.GetAsync<AssetClass>($"classes/{Uri.EscapeDataString(asset.Class)}", cancellation)).For(asset))
            : null;

    /// <param name="rangeDays">How far back from each indicator's latest news to read; null for all of it.</param>
    public static async Task<AssetReport> ReportAsync(this PlatformApi api, DefinedAsset defined, int? rangeDays, CancellationToken cancellation)
    {
        var tag = defined.Asset.Tag;
        var plans = api.ListAsync<Plan>(Of("plans", tag), cancellation);
        var changes = api.GetAsync<Page<PlanChange>>(PlatformApi.Route(Of("plans/history", tag), ("limit", LatestChanges)), cancellation);
        var maintenance = api.ListAsync<MaintenanceRecord>(Of("maintenance", tag), cancellation);
        var models = api.ListAsync<FleetModel>(PlatformApi.Route("models", ("class", defined.Asset.Class)), cancellation);
        var conditions = await api.ListAsync<Condition>(Of("conditions", tag), cancellation);
        var indicators = await Task.WhenAll(defined.Class.Indicators.Select(ReadAsync));
        return new AssetReport(indicators, await plans, (await changes).Items, await maintenance);

        async Task<IndicatorFacts> ReadAsync(Indicator indicator)
        {
            var condition = conditions.FirstOrDefault(each => each.Indicator == indicator.Name);
            var from = rangeDays is { } days && condition?.AsOf > DateTimeOffset.MinValue.AddDays(days) ? condition.AsOf.AddDays(-days) : (DateTimeOffset?)null;
            var summary = await api.GetAsync<ReadingSummary>(
                PlatformApi.Route(Of("readings/summary", tag), ("indicator", indicator.Name), ("from", from), ("points", ChartPoints)), cancellation);
            var horizon = IndicatorChart.Horizon(summary, condition, rangeDays) is { } length ? FormattableString.Invariant($"{length:0} d") : null;
            var forecasts = await api.ListAsync<Forecast>(PlatformApi.Route(Of("forecasts", tag), ("indicator", indicator.Name), ("horizon", horizon)), cancellation);
            return new IndicatorFacts(indicator, summary, condition, forecasts is [var forecast] ? forecast : null, (await models).FirstOrDefault(model => model.Indicator == indicator.Name));
        }
    }

    public static string Of(string path, string tag) => PlatformApi.Route(path, ("asset", tag));
}
