using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Conditions;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Degradation.Forecasts;

internal static class ForecastEndpoints
{
    private const int MaxPoints = 500;

    public static void MapForecasts(this RouteGroupBuilder api) => api.MapGet("/forecasts", ListAsync)
        .RequireRole(Role.Read)
        .WithTags("Conditions")
        .WithSummary("Forecast an asset's level band, and the probability of reaching each limit")
        .WithDescription("Give 'by', a time, or 'horizon', such as '90 d' or '30000 km'. Without either it looks a little past the median end of life.");

    private static async Task<Page<Forecast>> ListAsync(
        ServiceStore<DegradationDb> store, string? asset, string? indicator, string? by, string? horizon, CancellationToken cancellation, int points = 25)
    {
        if (string.IsNullOrEmpty(asset))
        {
            throw new InvalidInputException("asset", "A forecast is made for one asset. Add ?asset=TAG.");
        }

        var reach = Read(by, horizon, points);
        await using var db = store.Open();
        var catalog = await (await store.CatalogAsync(cancellation)).WithAssetsAsync(db, [asset], cancellation);
        var expectedPace = catalog.FindAsset(asset)?.CurrentUsageRate()?.InDays();
        var series = await db.Series.Where(row => row.Readings > 0).WhereGiven(asset, row => row.Asset == asset).WhereGiven(indicator, row => row.Indicator == indicator)
            .Join(db.Fleets, row => new { row.Class, row.Indicator }, fleet => new { Class = (string?)fleet.Class, fleet.Indicator }, (row, fleet) => new { Row = row, Fleet = fleet })
            .OrderBy(each => each.Row.Indicator)
            .ToListAsync(cancellation);

        var forecasts = new List<Forecast>();
        foreach (var (row, fleet) in series.Select(each => (each.Row, each.Fleet)))
        {
            // A state has a meaning only under the model that made it, and a new model reaches the fleet a slice at a time.
            var state = row.Stamp == fleet.Stamp && row.State is { } current
                ? current
                : SeriesState.Fold((await new HistoryReader(store, db, fleet, cancellation).ReadWholeAsync([asset]))[0], fleet.Rules.Indicator, fleet.Estimator, row.Setting);
            var pace = row.Setting?.Usage?.CurrentRate() ?? state.UsagePerDay() ?? expectedPace ?? fleet.Rules.Model.UsagePerDay;
            forecasts.Add(Forecasting.Of(asset, state, fleet.Rules, pace, reach, row.Setting));
        }

        return new Page<Forecast>(forecasts, Next: null);
    }

    private static Horizon Read(string? by, string? horizon, int points)
    {
        var date = QueryValues.Time(nameof(by), by);
        Quantity? length = null;
        if (!string.IsNullOrEmpty(horizon) && (date is not null || !Quantity.TryParse(horizon, out length) || length is not { IsRate: false, Value: >= 0 and < 1e15 }))
        {
            throw new InvalidInputException(nameof(horizon), $"'{horizon}' cannot be used. Give a length such as '90 d' or '30000 km', and no 'by' beside it.");
        }

        return points is >= 2 and <= MaxPoints ? new Horizon(date, length, points) : throw new InvalidInputException(nameof(points), $"{points} is out of range. Use 2 to {MaxPoints}.");
    }
}
