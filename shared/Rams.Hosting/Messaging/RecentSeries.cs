using System.Diagnostics;
using Rams.Contracts.Records;

namespace Rams.Hosting.Messaging;

/// <summary>Tells whether the same series keep arriving, so that waiting would merge their updates. Not thread-safe.</summary>
internal sealed class RecentSeries
{
    private const int Capacity = 200_000;

    private static readonly TimeSpan Memory = TimeSpan.FromMinutes(1);

    private readonly HashSet<int> hashes = [];
    private long clearedAt = Stopwatch.GetTimestamp();

    /// <summary>True where most of the series last noted had been noted before.</summary>
    public bool AreRepeating { get; private set; }

    public void Note(IReadOnlyCollection<SeriesKey> series)
    {
        var repeated = series.Count(key => !hashes.Add(key.GetHashCode()));
        AreRepeating = 2 * repeated > series.Count;
        if (hashes.Count > Capacity || Stopwatch.GetElapsedTime(clearedAt) > Memory)
        {
            hashes.Clear();
            clearedAt = Stopwatch.GetTimestamp();
        }
    }
}
