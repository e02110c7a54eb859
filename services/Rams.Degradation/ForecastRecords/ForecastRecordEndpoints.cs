using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Degradation.ForecastRecords;

internal static class ForecastRecordEndpoints
{
    public static void MapForecastRecord(this RouteGroupBuilder api)
    {
        var record = api.MapGroup("/forecast-record").WithTags("Conditions");
        record.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List how each class's forecasts have fared against later readings, by month and beside simple baselines");
        record.MapGet("/forecasts", ListForecastsAsync).RequireRole(Role.Read).WithSummary("List an asset's latest scored forecasts, as they were made");
    }

    private static async Task<Page<ForecastRecord>> ListAsync(
        ServiceStore<DegradationDb> store, [FromQuery(Name = "class")] string? className, string? indicator, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return new Page<ForecastRecord>(await db.ForecastRecordsAsync(className, indicator, cancellation), Next: null);
    }

    private static async Task<Page<ScoredForecast>> ListForecastsAsync(ServiceStore<DegradationDb> store, string? asset, string? indicator, CancellationToken cancellation)
    {
        if (string.IsNullOrEmpty(asset))
        {
            throw new InvalidInputException("asset", "Forecasts are listed for one asset. Add ?asset=TAG.");
        }

        await using var db = store.Open();
        var kept = await db.Set<KeptForecasts>()
            .WhereGiven(asset, row => row.Asset == asset)
            .WhereGiven(indicator, row => row.Indicator == indicator)
            .OrderBy(row => row.Indicator)
            .Select(row => row.Scored)
            .ToListAsync(cancellation);
        return new Page<ScoredForecast>([.. kept.SelectMany(scored => scored)], Next: null);
    }
}
