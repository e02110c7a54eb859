using Microsoft.EntityFrameworkCore;
using Rams.Hosting;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;
using Rams.Notification.Alerts;
using Rams.Notification.Deliveries;
using Rams.Notification.History;
using Rams.Notification.Orders;
using Rams.Notification.Plans;
using Rams.Notification.Series;
using Rams.Notification.Suppression;
using Rams.Notification.Systems;

namespace Rams.Notification;

internal abstract class NotificationDb(DbContextOptions options) : ServiceDb(ServiceNames.Notification, options)
{
    public DbSet<AlertRow> Alerts => Set<AlertRow>();

    public DbSet<ChangeRow> Changes => Set<ChangeRow>();

    public DbSet<SeriesRow> Series => Set<SeriesRow>();

    public DbSet<PlanRow> Plans => Set<PlanRow>();

    public DbSet<OutageRow> Outages => Set<OutageRow>();

    /// <summary>The id of the newest change, or 0 before the first.</summary>
    public async Task<long> LastChangeIdAsync(CancellationToken cancellation) => await Changes.MaxAsync(row => (long?)row.Id, cancellation) ?? 0;

    protected override void Configure(ModelBuilder model)
    {
        AlertRow.Configure(model);
        DeliveryFeature.Configure(model);
        ChangeRow.Configure(model);
        SeriesRow.Configure(model);
        PlanRow.Configure(model);
        OutageRow.Configure(model);
        SystemRow.Configure(model);
        OrderRow.Configure(model);
        ClassPass.Configure(model);
    }
}

internal sealed class NotificationSqliteDb(DbContextOptions<NotificationSqliteDb> options) : NotificationDb(options)
{
    internal sealed class Design() : DesignTime<NotificationSqliteDb>(sqlite: true);
}

internal sealed class NotificationPostgresDb(DbContextOptions<NotificationPostgresDb> options) : NotificationDb(options)
{
    internal sealed class Design() : DesignTime<NotificationPostgresDb>(sqlite: false);
}
