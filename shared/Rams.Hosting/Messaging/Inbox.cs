using Rams.Hosting.Storage;
using Rams.Hosting.Telemetry;

namespace Rams.Hosting.Messaging;

internal interface IInbox
{
    string Service { get; }

    /// <summary>Completes once the events are committed.</summary>
    Task ReceiveAsync(IReadOnlyList<Envelope> envelopes);

    /// <summary>Keeps a message that is no event among the parked.</summary>
    Task ParkAsync(byte[] message, string reason);
}

/// <summary>
/// Stores arriving events before they are handled. The handler can then merge a backlog of any length,
/// and a failing event can wait for its retry without holding up the queue.
/// </summary>
internal sealed class Inbox<TDb> : IInbox, IDisposable
    where TDb : ServiceDb
{
    private const int BytesPerCommit = 8 << 20;

    private readonly ServiceStore<TDb> store;
    private readonly TimeProvider clock;
    private readonly GroupCommit<IReadOnlyList<Envelope>, bool> commits;

    public Inbox(ServiceStore<TDb> store, TimeProvider clock)
    {
        (this.store, this.clock) = (store, clock);
        commits = new(CommitAsync, envelopes => envelopes.Sum(envelope => envelope.Body.Length), BytesPerCommit);
    }

    public string Service => store.Service;

    public LaneSignals Arrived { get; } = new();

    public Task ReceiveAsync(IReadOnlyList<Envelope> envelopes) => commits.SubmitAsync(envelopes);

    public async Task ParkAsync(byte[] message, string reason)
    {
        var parked = new InboxMessage { Topic = Topics.Unreadable, Sequence = 0, Body = message, LastError = reason.Replace('\0', ' ') };
        parked.RetryAt = parked.ParkedAt = clock.GetUtcNow();
        await store.WriteBookkeepingAsync(db => db.Inbox.Add(parked).Context.SaveChangesAsync(), CancellationToken.None);
        RamsTelemetry.EventsParked.Add(1, RamsTelemetry.ServiceTag(Service));
    }

    public void Dispose() => commits.Dispose();

    private async Task<IReadOnlyList<bool>> CommitAsync(IReadOnlyList<IReadOnlyList<Envelope>> deliveries)
    {
        var envelopes = deliveries.SelectMany(delivery => delivery).ToList();
        await store.WriteBookkeepingAsync(
            async db =>
            {
                var receipts = await Receipts.LockAsync(store.Database, db, CancellationToken.None);
                envelopes.ForEach(receipts.Note);
                await store.Database.ExecuteAsync(db, [.. envelopes.Select(envelope => InboxMessage.Adding(db, envelope)), receipts.Saving(db)], CancellationToken.None);
                if (envelopes.Exists(envelope => envelope.Urgent))
                {
                    store.NoteUrgentArrival();
                }
            },
            CancellationToken.None);
        Arrived.Raise(envelopes);
        return [.. deliveries.Select(_ => true)];
    }
}
