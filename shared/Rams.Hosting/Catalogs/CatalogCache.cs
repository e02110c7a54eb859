using Rams.Hosting.Storage;

namespace Rams.Hosting.Catalogs;

/// <summary>Keeps what all partitions read and few writes change, such as the fleet models, until the catalog's revision moves.</summary>
/// <remarks>A writer of that data calls <see cref="Transaction{TDb}.OutdateCaches"/>.</remarks>
public sealed class CatalogCache<T>
    where T : class
{
    private volatile Entry? kept;

    public async Task<T> GetAsync(Catalog catalog, Func<Task<T>> load)
    {
        if (kept is { } entry && entry.Revision == catalog.Revision)
        {
            return entry.Value;
        }

        var value = await load();
        kept = new Entry(catalog.Revision, value);
        return value;
    }

    /// <summary>Keeps nothing that the transaction has changed, since it may yet be rolled back.</summary>
    public Task<T> GetAsync<TDb>(Transaction<TDb> tx, Func<Task<T>> load)
        where TDb : ServiceDb => tx.Catalog.Revision == tx.Revision ? load() : GetAsync(tx.Catalog, load);

    private sealed record Entry(long Revision, T Value);
}
