using Rams.Hosting.Storage;

namespace Rams.Hosting.Messaging;

public static class Publishing
{
    // So few records come from a person or a lone sensor, and cost the urgent lane nothing.
    private const int MaxUrgentRecords = 100;

    private const int ItemsPerEvent = 250;

    public static bool AreFew(int records) => records <= MaxUrgentRecords;

    /// <summary>Publishes items in order of their partitions and assets, so that each event of many locks few partitions, and an asset is handled once.</summary>
    public static void PublishByPartition<TDb, TItem, TEvent>(
        this Transaction<TDb> tx, IEnumerable<TItem> items, Func<TItem, string> assetOf, Func<TItem[], TEvent> eventOf, bool isUrgent)
        where TDb : ServiceDb
        where TEvent : class
    {
        foreach (var chunk in items.OrderBy(item => Partitions.IndexOf(assetOf(item))).ThenBy(assetOf, StringComparer.Ordinal).Chunk(ItemsPerEvent))
        {
            tx.Publish(eventOf(chunk), Partitions.Of(chunk.Select(assetOf)), isUrgent);
        }
    }
}
