using Rams.Hosting;
using Rams.Hosting.Series;
using Rams.Ingestion.Amendments;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Classes;
using Rams.Ingestion.Codes;
using Rams.Ingestion.Defects;
using Rams.Ingestion.Differences;
using Rams.Ingestion.Exports;
using Rams.Ingestion.Failures;
using Rams.Ingestion.Fitments;
using Rams.Ingestion.Imports;
using Rams.Ingestion.Lifetimes;
using Rams.Ingestion.Lines;
using Rams.Ingestion.Maintenance;
using Rams.Ingestion.Mqtt;
using Rams.Ingestion.Orders;
using Rams.Ingestion.Readings;
using Rams.Ingestion.Register;
using Rams.Ingestion.Rejections;
using Rams.Ingestion.Restrictions;
using Rams.Ingestion.Retention;
using Rams.Ingestion.Runs;
using Rams.Ingestion.Statistics;
using Rams.Ingestion.Writes;

namespace Rams.Ingestion;

/// <summary>The system of record: classes, assets, fitments, readings, runs, defects, maintenance, failures, restrictions and work orders.</summary>
public static class IngestionService
{
    public static WebApplicationBuilder AddIngestion(this WebApplicationBuilder builder)
    {
        builder.AddService<IngestionDb, IngestionSqliteDb, IngestionPostgresDb>(ServiceNames.Ingestion)
            .WithTotals<OrderTotals>()
            .WithJob<JournalJob>()
            .WithJob<PendingChangeJob>()
            .WithJob<DifferenceJob>()
            .WithJob<SeriesMover>()
            .WithJob<CompactionJob<IngestionDb>>()
            .WithJob<IngestionRetentionJob>();
        builder.Services.AddSingleton<ReadingLog>();
        builder.Services.AddSingleton(RetentionPolicy.Parse(builder.Configuration[RetentionPolicy.Setting]));
        builder.AddMqtt();
        return builder;
    }

    public static WebApplication MapIngestion(this WebApplication app)
    {
        var api = app.MapService<IngestionDb>();
        api.MapClasses();
        api.MapAssets();
        api.MapRegister();
        api.MapFitments();
        api.MapLines();
        api.MapReadings();
        api.MapImports();
        api.MapExports();
        api.MapWrites();
        api.MapRuns();
        api.MapDefects();
        api.MapRestrictions();
        api.MapOrders();
        api.MapRejections();
        api.MapMaintenance();
        api.MapClosures();
        api.MapFailures();
        api.MapAmendments();
        api.MapCodes();
        api.MapStatistics();
        api.MapLifetimes();
        return app;
    }
}
