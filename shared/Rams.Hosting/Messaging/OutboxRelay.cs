using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Messaging;

/// <summary>Delivers the outbox, and deletes a row only once its delivery is confirmed. A crash in between delivers twice.</summary>
internal sealed class OutboxRelay<TDb>(ServiceStore<TDb> store, IEventTransport transport, ILogger<OutboxRelay<TDb>> logger)
    : Worker($"The {store.Service} outbox", store.Committed, logger)
    where TDb : ServiceDb
{
    private const int BytesPerStep = 4 << 20;

    protected override Task<bool> StepAsync(CancellationToken cancellation) => store.TryAloneAsync("outbox", () => RelayAsync(cancellation), cancellation);

    private async Task<bool> RelayAsync(CancellationToken cancellation)
    {
        List<OutboxMessage> messages;
        await using (var db = store.Open())
        {
            messages = await db.Outbox.OrderBy(message => message.Id).TakeBytesAsync(message => message.Body.Length, BytesPerStep, cancellation);
        }

        if (messages.Count == 0)
        {
            return false;
        }

        await transport.DeliverAsync([.. messages.Select(message => new Envelope(message.Topic, message.Sequence, message.TraceParent, message.Body))], cancellation);

        // Writers take turns, so no row with a lower id can still be uncommitted.
        var last = messages[^1].Id;
        await store.WriteMessagesAsync(db => db.Outbox.Where(message => message.Id <= last).ExecuteDeleteAsync(cancellation), cancellation);
        return true;
    }
}
