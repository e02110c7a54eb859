using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Work;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Ingestion.Orders;

/// <summary>A work order, beside the columns that it is found by.</summary>
/// <param name="Fingerprint">Of the request that made it, by which a repeat is known however the order has changed since.</param>
internal sealed record OrderRow(string Id, string? ExternalId, string Fingerprint, OrderStatus Status, DateTimeOffset CreatedAt, string? Owner, string? Programme, WorkOrder Order)
{
    public static OrderRow Of(WorkOrder order, string fingerprint) =>
        new(order.Id, order.ExternalId, fingerprint, order.Status, order.CreatedAt, order.Owner, order.Programme, order);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<OrderRow>().ToTable("work_orders");
        table.HasKey(row => row.Id);
        table.HasIndex(row => row.ExternalId).IsUnique();
        table.HasIndex(row => row.Fingerprint);
        table.HasIndex(row => new { row.CreatedAt, row.Id });
        table.Property(row => row.Order).AsJson();
        model.Entity<OrderAsset>().ToTable("work_order_assets").HasKey(row => new { row.Asset, row.Order });
    }

    /// <param name="key">Its id or its external number.</param>
    public static async Task<OrderRow?> FindAsync(IngestionDb db, string key, CancellationToken cancellation) => key.Length == 0
        ? null
        : (await db.Set<OrderRow>().WhereGiven(key, row => row.Id == key || row.ExternalId == key).ToListAsync(cancellation)).MaxBy(row => row.Id == key);

    /// <summary>The orders that name one of some assets.</summary>
    public static IQueryable<OrderRow> Of(IngestionDb db, string[] tags) =>
        db.Set<OrderRow>().Where(row => db.Set<OrderAsset>().Where(each => EF.Parameter(tags).Contains(each.Asset)).Select(each => each.Order).Contains(row.Id));
}

internal sealed record OrderAsset(string Asset, string Order);
