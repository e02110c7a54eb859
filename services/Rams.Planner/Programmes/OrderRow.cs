using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Work;
using Rams.Hosting.Storage;

namespace Rams.Planner.Programmes;

/// <summary>The planner's copy of a work order.</summary>
/// <param name="Order">Null once it is done or cancelled, when only its revision matters.</param>
internal sealed record OrderRow(string Id, long Revision, WorkOrder? Order)
{
    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<OrderRow>().ToTable("orders");
        table.HasKey(row => row.Id);
        table.Property(row => row.Order!).AsJson().IsRequired(false);
    }

    public static async Task SaveAsync(Transaction<PlannerDb> tx, IEnumerable<WorkOrdersChanged> events)
    {
        var arrived = events.OrderByDescending(changed => changed.Revision)
            .SelectMany(changed => changed.Orders, (changed, order) => new OrderRow(order.Id, changed.Revision, order.IsOpen() ? order : null))
            .DistinctBy(row => row.Id)
            .ToList();
        if (arrived.Count > 0)
        {
            string[] ids = [.. arrived.Select(row => row.Id)];
            var known = await tx.Db.Set<OrderRow>().Where(row => EF.Parameter(ids).Contains(row.Id)).ToDictionaryAsync(row => row.Id, row => row.Revision, tx.Cancellation);
            await tx.UpsertAsync(arrived.Where(row => row.Revision > known.GetValueOrDefault(row.Id)));
        }
    }

    /// <summary>The tasks that are ordered and not yet done, by asset.</summary>
    public static async Task<ILookup<string, (WorkOrder Order, OrderTask Task)>> OpenTasksAsync(PlannerDb db, CancellationToken cancellation) =>
        (await db.Set<OrderRow>().Where(row => row.Order != null).OrderBy(row => row.Id).Select(row => row.Order!).ToListAsync(cancellation))
            .SelectMany(order => order.Tasks.Where(task => task.Result is null), (order, task) => (order, task))
            .ToLookup(each => each.task.Asset);
}
