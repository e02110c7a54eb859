using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Hosting.Status;
using Rams.Hosting.Storage;

namespace Rams.Planner.Plans;

internal sealed class PlanTotals(ServiceStore<PlannerDb> store, TimeProvider clock) : ITotalsSource
{
    public string Service => store.Service;

    public async Task<IReadOnlyList<Total>?> TotalsAsync(CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        await using var db = store.Open();
        var groups = await db.Dues
            .GroupBy(row => new { row.Class, row.Task }, (key, rows) => new { key.Class, key.Task, All = rows.Count(), Overdue = rows.Count(row => row.Due <= now) })
            .ToListAsync(cancellation);
        return
        [
            new Total("rams_plans", "Plans, one for each failure mode of each asset", ["class", "task"], groups.ConvertAll(group => new TotalValue([group.Class, RamsJson.Name(group.Task)], group.All))),
            new Total("rams_plans_overdue", "Plans whose date has come", ["class", "task"], groups.ConvertAll(group => new TotalValue([group.Class, RamsJson.Name(group.Task)], group.Overdue))),
        ];
    }
}
