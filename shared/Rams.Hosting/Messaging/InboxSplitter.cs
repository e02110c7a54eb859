using System.Runtime.InteropServices;
using System.Text.Json;
using Rams.Contracts.Records;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Messaging;

/// <summary>
/// Regroups waiting readings by partition. Senders mix all assets in each request, and one replica would have to take all such events.
/// An event that cannot be read is left as it is, for its handler to park.
/// </summary>
internal sealed class InboxSplitter<TDb>(ServiceStore<TDb> store)
    where TDb : ServiceDb
{
    private const int MaxBytes = 2 << 20;

    private static readonly string Topic = Topics.Of(typeof(ReadingsRecorded)).Name;

    /// <summary>Those of the events that it has split.</summary>
    public RecentSeries Recent { get; } = new();

    public static bool CanSplit(MessageHead head) => head.Topic == Topic && head.Partitions.Count > 1;

    /// <summary>Replaces the oldest of the events with one part for each partition.</summary>
    /// <returns>False where it found none to split.</returns>
    public async Task<bool> SplitAsync(IEnumerable<MessageHead> heads, CancellationToken cancellation)
    {
        var oldest = heads.Where(CanSplit).TakeBytes(MaxBytes);
        var hasSplit = false;
        if (oldest.Count > 0)
        {
            await store.WriteBookkeepingAsync(async db => hasSplit = await ReplaceAsync(db, oldest, cancellation), cancellation);
        }

        return hasSplit;
    }

    private static IReadOnlyList<SeriesSamples>? TryUnpack(StoredEnvelope message)
    {
        try
        {
            return Topics.Decode(message.Envelope) is ReadingsRecorded { Corrects: false, Voided: null, Packed: not null } recorded ? recorded.Unpack() : null;
        }
        catch (Exception unreadable) when (unreadable is JsonException or InvalidDataException or EndOfStreamException)
        {
            return null;
        }
    }

    private async Task<bool> ReplaceAsync(TDb db, List<MessageHead> heads, CancellationToken cancellation)
    {
        var (database, table) = (store.Database, db.TableOf<InboxMessage>());
        var messages = await database.QueryAsync(db, database.Locking(database.Reading(table, heads)), MessageQueries.Read, cancellation);
        var (replaced, series) = (new List<StoredEnvelope>(), new Dictionary<SeriesKey, List<Sample>>());
        foreach (var message in messages)
        {
            if (TryUnpack(message) is { } unpacked)
            {
                replaced.Add(message);
                foreach (var (key, samples) in unpacked)
                {
                    (CollectionsMarshal.GetValueRefOrAddDefault(series, key, out _) ??= []).AddRange(samples);
                }
            }
        }

        Recent.Note(series.Keys);
        var parts =
            from partition in series.GroupBy(one => Partitions.Of(one.Key.Asset), one => new SeriesSamples(one.Key, one.Value))
            let body = SamplePacking.Pack([.. partition])
            select InboxMessage.Adding(db, replaced[^1].Envelope with { Partitions = partition.Key.Mask, Body = body }, isPart: true);
        await database.ExecuteAsync(db, [.. parts, database.Deleting(table, replaced)], cancellation);

        // Where another replica has split them, there may be more behind.
        return replaced.Count > 0 || messages.Count < heads.Count;
    }
}
