using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Plans;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;
using Rams.Planner.Plans;

namespace Rams.Planner.Assets;

/// <summary>A class whose assets or records have changed since its failures were counted.</summary>
/// <param name="Requests">Rises with each change, so that the job can tell one that came while it counted.</param>
internal sealed record EvidenceRequest(string Class, long Requests)
{
    /// <summary>Any partition may ask, so the shared row is written at the commit.</summary>
    public static void Add(Transaction<PlannerDb> tx, IEnumerable<string> classes)
    {
        var sql = $"INSERT INTO {tx.Db.TableOf<EvidenceRequest>()} AS known (class, requests) VALUES ($1, 1) ON CONFLICT (class) DO UPDATE SET requests = known.requests + 1";
        foreach (var name in classes.Distinct())
        {
            tx.ExecuteAtCommit(new Statement(sql, name));
        }
    }
}

/// <summary>Counts a class's failures and time in service across all partitions, and has the class replanned where they have changed.</summary>
internal sealed class EvidenceJob(ServiceStore<PlannerDb> store) : IBackgroundJob<PlannerDb>
{
    public Task<List<string>> FindPendingAsync(PlannerDb db, CancellationToken cancellation) =>
        db.Set<EvidenceRequest>().Select(request => request.Class).ToListAsync(cancellation);

    public async Task<bool> StepAsync(string subject, CancellationToken cancellation)
    {
        await using var db = store.Open();
        if (await db.Set<EvidenceRequest>().SingleOrDefaultAsync(request => request.Class == subject, cancellation) is { } seen)
        {
            var evidence = await CountAsync(db, subject, cancellation);
            await store.WriteAsync(WriteScope.Bulk(Partitions.All), tx => SaveAsync(tx, seen, evidence), cancellation);
        }

        // A request that came meanwhile waits for the next round, with those that follow it.
        return false;
    }

    private static async Task<List<FailureEvidence>> CountAsync(PlannerDb db, string name, CancellationToken cancellation)
    {
        var assets = db.Set<AssetEntry>().Where(asset => asset.Class == name);
        var counts = await db.Failures
            .Where(failure => assets.Any(asset => asset.Tag == failure.Asset))
            .GroupBy(failure => failure.FailureMode)
            .Select(mode => new { Name = mode.Key, Count = mode.Count(), First = mode.Min(failure => failure.Time) })
            .ToListAsync(cancellation);
        if (counts.Count == 0)
        {
            return [];
        }

        var first = counts.Min(mode => mode.First);
        var last = await assets.Join(db.Histories, asset => asset.Tag, row => row.Tag, (_, row) => row.LastRecord).MaxAsync(cancellation) ?? first;
        var members = await assets.OrderBy(asset => asset.Tag).ToListAsync(cancellation);
        return counts.ConvertAll(mode => new FailureEvidence(name, mode.Name, mode.Count, FailureEvidence.Exposure(members, mode.Name, first, last)));
    }

    private static async Task SaveAsync(Transaction<PlannerDb> tx, EvidenceRequest seen, List<FailureEvidence> evidence)
    {
        // No request is left where another replica took over and has counted.
        var request = tx.Db.Set<EvidenceRequest>().Where(row => row.Class == seen.Class);
        if (!await request.AnyAsync(tx.Cancellation))
        {
            return;
        }

        await request.Where(row => row.Requests == seen.Requests).ExecuteDeleteAsync(tx.Cancellation);
        var stored = tx.Db.Evidence.Where(row => row.Class == seen.Class);
        if (!(await stored.ToHashSetAsync(tx.Cancellation)).SetEquals(evidence))
        {
            await stored.ExecuteDeleteAsync(tx.Cancellation);
            await tx.UpsertAsync(evidence);
            await ClassReplan.RequestAsync(tx, [seen.Class], PlanCause.Failures);
        }
    }
}
