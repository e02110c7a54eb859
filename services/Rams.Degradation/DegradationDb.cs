using Microsoft.EntityFrameworkCore;
using Rams.Degradation.Calibration;
using Rams.Degradation.Checkpoints;
using Rams.Degradation.Conditions;
using Rams.Degradation.ForecastRecords;
using Rams.Degradation.PeerGroups;
using Rams.Degradation.Restorations;
using Rams.Hosting;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;

namespace Rams.Degradation;

internal abstract class DegradationDb(DbContextOptions options) : ServiceDb(ServiceNames.Degradation, options)
{
    public DbSet<SeriesRow> Series => Set<SeriesRow>();

    public DbSet<Fleet> Fleets => Set<Fleet>();

    public DbSet<ModelVersion> ModelVersions => Set<ModelVersion>();

    public DbSet<Restoration> Restorations => Set<Restoration>();

    protected override void Configure(ModelBuilder model)
    {
        ReadingChunks.Configure(model);
        CheckpointRow.Configure(model);
        SeriesRow.Configure(model);
        CarriedPart.Configure(model);
        Fleet.Configure(model);
        ModelVersion.Configure(model);
        Restoration.Configure(model);
        PeerGroup.Configure(model);
        KeptForecasts.Configure(model);
        MonthRow.Configure(model);
    }
}

internal sealed class DegradationSqliteDb(DbContextOptions<DegradationSqliteDb> options) : DegradationDb(options)
{
    internal sealed class Design() : DesignTime<DegradationSqliteDb>(sqlite: true);
}

internal sealed class DegradationPostgresDb(DbContextOptions<DegradationPostgresDb> options) : DegradationDb(options)
{
    internal sealed class Design() : DesignTime<DegradationPostgresDb>(sqlite: false);
}
