using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Messaging;

/// <summary>
/// Delivers one lane of the outbox, one replica at a time, and deletes a row only once its delivery is confirmed.
/// A crash in between delivers twice.
/// </summary>
internal sealed class OutboxRelay<TDb>(Lane lane, ServiceStore<TDb> store, IEventTransport transport, ILogger<OutboxRelay<TDb>> logger)
    : Worker($"The {store.Service} outbox", store.Published.Of(lane), PacerOf(store.Service, lane), logger)
    where TDb : ServiceDb
{
    private const int MaxRows = 1000;

    // An urgent event may follow these through the broker, so they are few.
    private const int MaxBytes = 1 << 20;

    // A round of this size need not wait for more.
    private const double FullRoundBytes = 32 << 10;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(25);

    // A backup takes the locks of these names.
    private string LockName => lane == Lane.Urgent ? "outbox.urgent" : "outbox";

    protected override async Task<bool> StepAsync(CancellationToken cancellation)
    {
        await using var db = store.Open();
        var table = db.TableOf<OutboxMessage>();
        var heads = await store.Database.ReadHeadsAsync(db, new Statement($"{table} WHERE {lane.Condition()}"), MaxRows, cancellation);
        if (heads.Count == 0)
        {
            return false;
        }

        var taken = heads.TakeBytes(MaxBytes);
        if (!await store.TryAloneAsync(LockName, () => DeliverAsync(db, table, taken, cancellation), cancellation))
        {
            // The replica whose turn it is may have looked before these came.
            await Task.Delay(RetryDelay, cancellation);
            return lane == Lane.Urgent;
        }

        Pacer?.NoteCarried(taken.Sum(head => head.Bytes) / FullRoundBytes);
        return taken.Count < heads.Count || heads.Count == MaxRows;
    }

    // Only the head of the pipeline is paced. The other services publish as often as they are sent something.
    private static Pacer? PacerOf(string service, Lane lane) =>
        Topics.For(service).Any() ? null
        : lane == Lane.Bulk ? Pacer.ForIntake()
        : Pacer.ForUrgentIntake();

    private async Task<bool> DeliverAsync(TDb db, string table, List<MessageHead> heads, CancellationToken cancellation)
    {
        var messages = await store.Database.QueryAsync(db, store.Database.Reading(table, heads), MessageQueries.Read, cancellation);
        await transport.DeliverAsync(messages.ConvertAll(message => message.Envelope), cancellation);
        await store.WriteBookkeepingAsync(writing => store.Database.ExecuteAsync(writing, [store.Database.Deleting(table, messages)], cancellation), cancellation);
        return true;
    }
}
