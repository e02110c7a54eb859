using System.Diagnostics.CodeAnalysis;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Catalogs;

/// <summary>A pass over the assets of a class, in order of their tags.</summary>
/// <param name="Requested">The revision that asked for it. A new request starts it over.</param>
public sealed record ClassPass(string Class, long Requested, string DoneThrough)
{
    public static void Configure(ModelBuilder model) => model.Entity<ClassPass>().ToTable("class_passes").HasKey(pass => pass.Class);

    /// <param name="tx">The writer of all partitions.</param>
    public static Task RequestAsync<TDb>(Transaction<TDb> tx, IEnumerable<string> classes)
        where TDb : ServiceDb => tx.UpsertAsync(classes.Distinct().Select(name => new ClassPass(name, tx.Revision, DoneThrough: "")));
}

/// <summary>Visits every asset of a class that has changed, in short transactions, so that events are handled in between.</summary>
public abstract class ClassPassJob<TDb>(ServiceStore<TDb> store) : IBackgroundJob<TDb>
    where TDb : ServiceDb
{
    private const int AssetsPerStep = 8000;

    private readonly SliceSize assetsPerSlice = new(smallest: 20, largest: 2000);

    public Task<List<string>> FindPendingAsync(TDb db, CancellationToken cancellation) => db.Set<ClassPass>().Select(pass => pass.Class).ToListAsync(cancellation);

    public async Task<bool> StepAsync(string subject, CancellationToken cancellation)
    {
        await using var db = store.Open();
        if (await db.Set<ClassPass>().SingleOrDefaultAsync(pass => pass.Class == subject, cancellation) is not { } seen)
        {
            return false;
        }

        var tags = await TagsAfterAsync(db, seen, cancellation);
        await store.WriteInSlicesAsync(tags, assetsPerSlice, VisitAsync, cancellation);
        await store.WriteAsync(WriteScope.Bulk(Partitions.All), tx => AdvanceAsync(tx, seen, tags), cancellation);
        return true;
    }

    protected abstract Task VisitAsync(Transaction<TDb> tx, string[] tags);

    /// <param name="tx">The writer of all partitions.</param>
    protected virtual Task FinishAsync(Transaction<TDb> tx, string className) => Task.CompletedTask;

    [SuppressMessage("Globalization", "CA1310", Justification = "Runs as SQL, in byte order; EF Core translates no other overload.")]
    private static Task<List<string>> TagsAfterAsync(TDb db, ClassPass pass, CancellationToken cancellation) => db.Set<AssetEntry>()
        .Where(entry => entry.Class == pass.Class && entry.Tag.CompareTo(pass.DoneThrough) > 0)
        .OrderBy(entry => entry.Tag)
        .Select(entry => entry.Tag)
        .Take(AssetsPerStep)
        .ToListAsync(cancellation);

    private async Task AdvanceAsync(Transaction<TDb> tx, ClassPass seen, List<string> tags)
    {
        var unchanged = tx.Db.Set<ClassPass>().Where(pass => pass.Class == seen.Class && pass.Requested == seen.Requested);
        if (tags.Count == AssetsPerStep)
        {
            var last = tags[^1];
            await unchanged.ExecuteUpdateAsync(set => set.SetProperty(pass => pass.DoneThrough, last), tx.Cancellation);
        }
        else if (await unchanged.ExecuteDeleteAsync(tx.Cancellation) > 0)
        {
            await FinishAsync(tx, seen.Class);
        }
    }
}
