using System.Collections.Concurrent;

namespace Rams.Hosting.Catalogs;

/// <summary>The first assets that a replica has loaded at one revision of the catalog. Those of a larger fleet are read each time.</summary>
internal sealed class AssetCache
{
    private const int Capacity = 100_000;

    private readonly ConcurrentDictionary<string, AssetEntry> entries = new();
    private int count;

    public AssetEntry? Find(string tag) => entries.GetValueOrDefault(tag);

    public void Add(AssetEntry entry)
    {
        if (count < Capacity && entries.TryAdd(entry.Tag, entry))
        {
            Interlocked.Increment(ref count);
        }
    }
}
