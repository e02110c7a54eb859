namespace Rams.Hosting.Storage;

/// <summary>What a write locks, and how it waits for that.</summary>
public readonly record struct WriteScope(Partitions Partitions)
{
    /// <summary>True for bulk work. A replica does one such write at a time, so any other write waits for one at most.</summary>
    public bool IsBulk { get; init; }

    public static WriteScope Bulk(Partitions partitions) => new(partitions) { IsBulk = true };
}
