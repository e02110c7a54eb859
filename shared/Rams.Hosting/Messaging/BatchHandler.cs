using System.Diagnostics;
using Rams.Contracts.Definitions;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;
using Rams.Hosting.Telemetry;

namespace Rams.Hosting.Messaging;

/// <summary>Hands a batch of the inbox to the service's consumer. An event that fails on its own is retried, then parked.</summary>
internal sealed class BatchHandler<TDb>(ServiceStore<TDb> store, IEventConsumer<TDb> consumer, TimeProvider clock, ILogger<BatchHandler<TDb>> logger)
    where TDb : ServiceDb
{
    private const int Attempts = 3;

    /// <returns>False where another replica has handled the batch, or has one of its partitions and was not to be waited for.</returns>
    public async Task<bool> TryHandleAsync(MessageHead[] batch, Lane lane, SliceSize size, bool wait, CancellationToken cancellation)
    {
        var partitions = batch.Aggregate(Partitions.None, (set, head) => set.With(head.Partitions));
        var scope = new WriteScope(partitions) { IsBulk = lane == Lane.Bulk };
        try
        {
            var bytes = batch.Sum(head => (long)head.Bytes);
            var outcome = await store.TryWriteAsync(scope, wait, tx => size.MeasureAsync(tx, bytes, () => HandleAsync(tx, batch, lane)), cancellation);
            return outcome == WriteOutcome.Committed;
        }
        catch (Exception failure)
        {
            if (!await store.IsFaultOfWorkAsync(failure, cancellation))
            {
                throw;
            }

            if (batch is [var culprit])
            {
                await PutOffAsync(culprit, failure, cancellation);
                return true;
            }
        }

        // Halving finds the event at fault in a few tries, and lets all the others through.
        await TryHandleAsync(batch[..(batch.Length / 2)], lane, size, wait: true, cancellation);
        return await TryHandleAsync(batch[(batch.Length / 2)..], lane, size, wait: true, cancellation);
    }

    private async Task HandleAsync(Transaction<TDb> tx, MessageHead[] batch, Lane lane)
    {
        var (database, table) = (store.Database, tx.Db.TableOf<InboxMessage>());
        var messages = await database.QueryAsync(tx.Db, database.Locking(database.Reading(table, batch), skipLocked: true), MessageQueries.Read, tx.Cancellation);
        if (messages.Count == 0)
        {
            tx.Abandon();
            return;
        }

        using var activity = RamsTelemetry.Continue($"{store.Service} handle", ActivityKind.Consumer, messages.Select(message => message.Envelope.TraceParent));
        activity?.SetTag("messaging.batch.message_count", messages.Count);
        var events = messages.ConvertAll(message => Topics.Decode(message.Envelope));
        var changes = await tx.DefineAsync(events.OfType<ClassDefined>(), events.OfType<AssetsDefined>());
        await consumer.HandleAsync(tx, new EventBatch(events, changes) { IsUrgent = lane == Lane.Urgent });
        tx.ExecuteAtCommit(database.Deleting(table, messages));
        tx.AfterCommit(() => RamsTelemetry.EventsHandled.Add(messages.Count, RamsTelemetry.ServiceTag(store.Service)));
    }

    private async Task PutOffAsync(MessageHead message, Exception failure, CancellationToken cancellation)
    {
        await using var reading = store.Open();
        var failures = 1 + await reading.Inbox.Where(row => row.Id == message.Id).Select(row => row.Failures).SingleOrDefaultAsync(cancellation);
        var now = clock.GetUtcNow();
        var parkedAt = failures >= Attempts ? now : (DateTimeOffset?)null;
        await store.WriteBookkeepingAsync(
            db => db.Inbox.Where(row => row.Id == message.Id).ExecuteUpdateAsync(
                set => set
                    .SetProperty(row => row.Failures, failures)
                    .SetProperty(row => row.LastError, failure.Summary())
                    .SetProperty(row => row.RetryAt, now.AddSeconds(failures))
                    .SetProperty(row => row.ParkedAt, parkedAt),
                cancellation),
            cancellation);
        if (parkedAt is not null)
        {
            logger.EventParked(store.Service, message.Topic, message.Id, failure);
            RamsTelemetry.EventsParked.Add(1, RamsTelemetry.ServiceTag(store.Service));
        }
    }
}
