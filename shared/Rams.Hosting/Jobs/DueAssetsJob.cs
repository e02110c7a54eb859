using Rams.Hosting.Storage;

namespace Rams.Hosting.Jobs;

/// <summary>Visits the assets that a query finds due, in short transactions that replicas share. A visit must leave an asset no longer due.</summary>
public abstract class DueAssetsJob<TDb>(ServiceStore<TDb> store, TimeProvider clock) : IBackgroundJob<TDb>
    where TDb : ServiceDb
{
    private const int AssetsPerStep = 4000;

    private readonly SliceSize assetsPerSlice = new(smallest: 2, largest: 2000);

    public bool IsShared => true;

    public async Task<List<string>> FindPendingAsync(TDb db, CancellationToken cancellation) => JobSubjects.OneIf(await Due(db, clock.GetUtcNow()).AnyAsync(cancellation));

    public async Task<bool> StepAsync(string subject, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var tags = await Due(db, clock.GetUtcNow()).Take(AssetsPerStep).ToListAsync(cancellation);
        await store.WriteInSlicesAsync(tags, assetsPerSlice, VisitAsync, cancellation);
        return tags.Count > 0;
    }

    /// <summary>Their tags, in any order and perhaps repeated.</summary>
    protected abstract IQueryable<string> Due(TDb db, DateTimeOffset now);

    /// <summary>Another replica may have visited them a moment ago, so a second visit must change nothing.</summary>
    protected abstract Task VisitAsync(Transaction<TDb> tx, string[] tags);
}
