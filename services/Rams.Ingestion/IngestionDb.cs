using Microsoft.EntityFrameworkCore;
using Rams.Hosting;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;
using Rams.Ingestion.Amendments;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Codes;
using Rams.Ingestion.Corrections;
using Rams.Ingestion.Defects;
using Rams.Ingestion.Differences;
using Rams.Ingestion.Failures;
using Rams.Ingestion.Maintenance;
using Rams.Ingestion.Orders;
using Rams.Ingestion.Positions;
using Rams.Ingestion.Readings;
using Rams.Ingestion.Register;
using Rams.Ingestion.Rejections;
using Rams.Ingestion.Restrictions;
using Rams.Ingestion.Runs;

namespace Rams.Ingestion;

internal abstract class IngestionDb(DbContextOptions options) : ServiceDb(ServiceNames.Ingestion, options)
{
    public DbSet<JournalEntry> Journal => Set<JournalEntry>();

    public DbSet<JournalState> JournalState => Set<JournalState>();

    public DbSet<MaintenanceRow> Maintenance => Set<MaintenanceRow>();

    public DbSet<FailureRow> Failures => Set<FailureRow>();

    public override async Task<long?> CountReadingsAsync(CancellationToken cancellation) =>
        await JournalState.Select(state => state.Readings).SingleOrDefaultAsync(cancellation);

    protected override void Configure(ModelBuilder model)
    {
        ReadingChunks.Configure(model);
        CorrectionRow.Configure(model);
        JournalEntry.Configure(model);
        RejectionRow.Configure(model);
        BadValueLog.Configure(model);
        Readings.JournalState.Configure(model);
        MaintenanceRow.Configure(model);
        FailureRow.Configure(model);
        AmendmentRow.Configure(model);
        CodeListRow.Configure(model);
        PendingChange.Configure(model);
        PositionReading.Configure(model);
        DifferenceRequest.Configure(model);
        RegisterChangeRow.Configure(model);
        SeriesMove.Configure(model);
        RunRow.Configure(model);
        DefectRow.Configure(model);
        RestrictionRow.Configure(model);
        OrderRow.Configure(model);
    }
}

internal sealed class IngestionSqliteDb(DbContextOptions<IngestionSqliteDb> options) : IngestionDb(options);

internal sealed class IngestionPostgresDb(DbContextOptions<IngestionPostgresDb> options) : IngestionDb(options);

internal sealed class SqliteDesignTime() : DesignTime<IngestionSqliteDb>(sqlite: true);

internal sealed class PostgresDesignTime() : DesignTime<IngestionPostgresDb>(sqlite: false);
