using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Plans;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;
using Rams.Planner.Assets;

namespace Rams.Planner.Plans;

/// <summary>A class whose definition, fleet model or failures changed, and the last tag replanned since.</summary>
internal sealed record ClassReplan(string Class, string DoneThrough, IReadOnlyList<PlanCause> Causes)
{
    /// <summary>Has the classes replanned from their first asset.</summary>
    public static async Task RequestAsync(Transaction<PlannerDb> tx, IReadOnlyCollection<string> classes, PlanCause cause)
    {
        if (classes.Count > 0)
        {
            var pending = await tx.Db.Replans.ToDictionaryAsync(replan => replan.Class, replan => replan.Causes, tx.Cancellation);
            await tx.UpsertAsync(classes.Distinct().Select(name => new ClassReplan(name, DoneThrough: "", [.. pending.GetValueOrDefault(name, []).Union([cause])])));
        }
    }
}

/// <summary>Replans whole classes a slice at a time, so that events are handled in between and memory stays bounded.</summary>
internal sealed class ClassReplanJob(ServiceStore<PlannerDb> store, Replanner replanner) : IBackgroundJob<PlannerDb>
{
    public Task<bool> IsPendingAsync(PlannerDb db, CancellationToken cancellation) => db.Replans.AnyAsync(cancellation);

    public async Task<bool> StepAsync(CancellationToken cancellation)
    {
        await using var db = store.Open();
        foreach (var name in await db.Replans.Select(replan => replan.Class).ToListAsync(cancellation))
        {
            await store.WriteAsync(tx => ReplanSliceAsync(tx, name), cancellation);
        }

        return true;
    }

    private async Task ReplanSliceAsync(Transaction<PlannerDb> tx, string name)
    {
        var pending = tx.Db.Replans.Where(replan => replan.Class == name);
        if (await pending.SingleOrDefaultAsync(tx.Cancellation) is not { } replan)
        {
            return;
        }

        var tags = await tx.Db.Set<AssetEntry>()
            .Where(asset => asset.Class == name)
            .TagsAfter(replan.DoneThrough)
            .Take(Replanner.SliceSize)
            .ToArrayAsync(tx.Cancellation);
        await replanner.ReplanAsync(tx, tags);
        if (tags.Length < Replanner.SliceSize)
        {
            await pending.ExecuteDeleteAsync(tx.Cancellation);
        }
        else
        {
            await tx.UpsertAsync([replan with { DoneThrough = tags[^1] }]);
        }
    }
}
