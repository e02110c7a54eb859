using Microsoft.Extensions.DependencyInjection.Extensions;
using Rams.Degradation.Calibration;
using Rams.Degradation.Conditions;
using Rams.Degradation.ForecastRecords;
using Rams.Degradation.Forecasts;
using Rams.Degradation.PeerGroups;
using Rams.Degradation.Retention;
using Rams.Degradation.Views;
using Rams.Hosting;
using Rams.Hosting.Series;

namespace Rams.Degradation;

/// <summary>Estimates each indicator's level, drift, remaining life and limit zone, and learns the fleet models behind them.</summary>
public static class DegradationService
{
    public static WebApplicationBuilder AddDegradation(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<FleetsInForce>();
        builder.Services.TryAddSingleton(RetentionPolicy.Parse(builder.Configuration[RetentionPolicy.Setting]));
        builder.AddService<DegradationDb, DegradationSqliteDb, DegradationPostgresDb>(ServiceNames.Degradation)
            .WithConsumer<RecordsConsumer>()
            .WithTotals<ZoneTotals>()
            .WithJob<CalibrationJob>()
            .WithJob<RefoldJob>()
            .WithJob<PeerJob>()
            .WithJob<ForecastRecordJob>()
            .WithJob<CompactionJob<DegradationDb>>()
            .WithJob<DegradationRetentionJob>();
        return builder;
    }

    public static WebApplication MapDegradation(this WebApplication app)
    {
        var api = app.MapService<DegradationDb>();
        api.MapConditions();
        api.MapConditionExport();
        api.MapFleetViews();
        api.MapForecasts();
        api.MapForecastRecord();
        api.MapModels();
        return app;
    }
}
