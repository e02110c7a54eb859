using System.Numerics;

namespace Rams.Hosting.Storage;

/// <summary>
/// A set of the 64 partitions that assets fall into by a hash of their tags. Writers of different partitions work at the same time.
/// The hash is part of the wire format, since events in transit name their partitions.
/// </summary>
public readonly record struct Partitions(long Mask)
{
    public const int Total = 64;

    /// <summary>Its writer is the only one of the service, and may change what all partitions share.</summary>
    public static Partitions All { get; } = new(-1);

    /// <summary>For rows that belong to no asset. Its writers take turns with each other.</summary>
    public static Partitions None { get; } = new(0);

    public int Count => BitOperations.PopCount((ulong)Mask);

    public int Lowest => BitOperations.TrailingZeroCount(Mask);

    public static Partitions At(int index) => new(1L << index);

    public static Partitions Of(string tag) => At(IndexOf(tag));

    public static Partitions Of(IEnumerable<string> tags) => tags.Aggregate(None, (set, tag) => set.With(Of(tag)));

    /// <summary>FNV-1a over the UTF-16 units, then Fibonacci hashing, which spreads tags that differ only in their last digit.</summary>
    public static int IndexOf(string tag)
    {
        var hash = 2166136261;
        foreach (var unit in tag)
        {
            hash = (hash ^ unit) * 16777619;
        }

        return (int)((hash * 2654435769) >> 26);
    }

    public Partitions With(Partitions other) => new(Mask | other.Mask);

    public bool Covers(Partitions other) => (other.Mask & ~Mask) == 0;
}
