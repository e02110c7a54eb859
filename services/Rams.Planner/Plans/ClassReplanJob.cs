using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Plans;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;

namespace Rams.Planner.Plans;

/// <summary>Why a class is being replanned: its definition, fleet model or failures changed.</summary>
internal sealed record ClassReplan(string Class, IReadOnlyList<PlanCause> Causes)
{
    /// <summary>Has the classes replanned from their first asset.</summary>
    public static async Task RequestAsync(Transaction<PlannerDb> tx, IReadOnlyCollection<string> classes, PlanCause cause)
    {
        if (classes.Count > 0)
        {
            var pending = await tx.Db.Replans.ToDictionaryAsync(replan => replan.Class, replan => replan.Causes, tx.Cancellation);
            await tx.UpsertAsync(classes.Distinct().Select(name => new ClassReplan(name, [.. pending.GetValueOrDefault(name, []).Union([cause])])));
            await ClassPass.RequestAsync(tx, classes);
            tx.OutdateCaches();
        }
    }
}

internal sealed class ClassReplanJob(ServiceStore<PlannerDb> store, Replanner replanner) : ClassPassJob<PlannerDb>(store)
{
    protected override Task VisitAsync(Transaction<PlannerDb> tx, string[] tags) => replanner.ReplanAsync(tx, tags);

    protected override Task FinishAsync(Transaction<PlannerDb> tx, string className)
    {
        tx.OutdateCaches();
        return tx.Db.Replans.Where(replan => replan.Class == className).ExecuteDeleteAsync(tx.Cancellation);
    }
}
