using Microsoft.EntityFrameworkCore;
using Rams.Hosting;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;
using Rams.Planner.Assets;
using Rams.Planner.Plans;
using Rams.Planner.Programmes;
using Rams.Planner.Renewals;
using Rams.Planner.Systems;

namespace Rams.Planner;

internal abstract class PlannerDb(DbContextOptions options) : ServiceDb(ServiceNames.Planner, options)
{
    public DbSet<AssetRow> Histories => Set<AssetRow>();

    public DbSet<ModelRow> Models => Set<ModelRow>();

    public DbSet<ClassReplan> Replans => Set<ClassReplan>();

    public DbSet<DueRow> Dues => Set<DueRow>();

    public DbSet<ChangeRow> Changes => Set<ChangeRow>();

    public DbSet<FailureRow> Failures => Set<FailureRow>();

    public DbSet<FailureEvidence> Evidence => Set<FailureEvidence>();

    public DbSet<SystemRow> Systems => Set<SystemRow>();

    protected override void Configure(ModelBuilder model)
    {
        var histories = model.Entity<AssetRow>().ToTable("histories");
        histories.HasKey(row => row.Tag);
        histories.HasIndex(row => row.WakeAt).HasFilter("wake_at IS NOT NULL");
        histories.Property(row => row.History).AsSparseJson();
        histories.Property(row => row.Announced).AsSparseJson();
        histories.Property(row => row.Rank).AsSparseJson();

        var models = model.Entity<ModelRow>().ToTable("models");
        models.HasKey(row => new { row.Class, row.Indicator });
        models.Property(row => row.Model).AsJson();

        var replans = model.Entity<ClassReplan>().ToTable("replans");
        replans.HasKey(replan => replan.Class);
        replans.Property(replan => replan.Causes).AsJson();

        model.Entity<FailureRow>().ToTable("failures").HasKey(row => new { row.Asset, row.FailureMode, row.Time });
        model.Entity<FailureEvidence>().ToTable("evidence").HasKey(row => new { row.Class, row.FailureMode });
        model.Entity<EvidenceRequest>().ToTable("evidence_requests").HasKey(row => row.Class);
        ClassPass.Configure(model);
        DueRow.Configure(model);
        ChangeRow.Configure(model);
        SystemRow.Configure(model);
        RestrictionRow.Configure(model);
        OrderRow.Configure(model);
        ProgrammeRow.Configure(model);
    }
}

internal sealed class PlannerSqliteDb(DbContextOptions<PlannerSqliteDb> options) : PlannerDb(options)
{
    private sealed class Factory() : DesignTime<PlannerSqliteDb>(sqlite: true);
}

internal sealed class PlannerPostgresDb(DbContextOptions<PlannerPostgresDb> options) : PlannerDb(options)
{
    private sealed class Factory() : DesignTime<PlannerPostgresDb>(sqlite: false);
}
