using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Work;
using Rams.Hosting.Status;
using Rams.Hosting.Storage;

namespace Rams.Ingestion.Orders;

internal sealed class OrderTotals(ServiceStore<IngestionDb> store) : ITotalsSource
{
    public string Service => store.Service;

    public async Task<IReadOnlyList<Total>?> TotalsAsync(CancellationToken cancellation)
    {
        await using var db = store.Open();
        var counts = await db.Set<OrderRow>()
            .GroupBy(row => row.Status, (status, rows) => new { Status = status, Count = rows.Count() })
            .ToDictionaryAsync(group => group.Status, group => group.Count, cancellation);
        var values = Enum.GetValues<OrderStatus>().Select(status => new TotalValue([RamsJson.Name(status)], counts.GetValueOrDefault(status)));
        return [new Total("rams_work_orders", "Work orders", ["status"], [.. values])];
    }
}
