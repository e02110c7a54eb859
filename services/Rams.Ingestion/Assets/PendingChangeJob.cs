using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Definitions;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Ingestion.Assets;

/// <summary>When an asset's next dated change comes into force.</summary>
internal sealed record PendingChange(string Asset, DateTimeOffset Due)
{
    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<PendingChange>().ToTable("pending_changes");
        table.HasKey(row => row.Asset);
        table.HasIndex(row => row.Due);
    }

    public static Task NoteAsync(Transaction<IngestionDb> tx, IEnumerable<Asset> assets) => tx.UpsertAsync(
        from asset in assets
        let next = asset.Changes?.FirstOrDefault(change => change.Pending)
        where next is not null
        select new PendingChange(asset.Tag, next.From));
}

/// <summary>Defines an asset anew when a dated change comes into force, so that no other service has to watch the clock for it.</summary>
internal sealed class PendingChangeJob(ServiceStore<IngestionDb> store, TimeProvider clock) : IBackgroundJob<IngestionDb>
{
    private const int AssetsPerStep = 2000;

    public async Task<List<string>> FindPendingAsync(IngestionDb db, CancellationToken cancellation) =>
        JobSubjects.OneIf(await Due(db, clock.GetUtcNow()).AnyAsync(cancellation));

    public Task<bool> StepAsync(string subject, CancellationToken cancellation) => store.WriteAsync(
        async tx =>
        {
            var tags = await Due(tx.Db, tx.Now).OrderBy(row => row.Due).Select(row => row.Asset).Take(AssetsPerStep).ToArrayAsync(cancellation);
            await tx.Db.Set<PendingChange>().Where(row => EF.Parameter(tags).Contains(row.Asset)).ExecuteDeleteAsync(cancellation);
            await AssetWriter.DefineAsync(tx, [.. tags.Select(tx.Catalog.FindAsset).OfType<Asset>().Select(asset => asset.WithChanges(asset.Changes, tx.Now))]);
            return tags.Length > 0;
        },
        cancellation);

    private static IQueryable<PendingChange> Due(IngestionDb db, DateTimeOffset now) => db.Set<PendingChange>().Where(row => row.Due <= now);
}
