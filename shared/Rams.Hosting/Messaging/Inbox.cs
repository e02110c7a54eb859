using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Messaging;

internal interface IInbox
{
    string Service { get; }

    /// <summary>Completes once the events are committed.</summary>
    Task ReceiveAsync(IReadOnlyList<Envelope> envelopes);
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
    private readonly GroupCommit<IReadOnlyList<Envelope>, bool> commits;

    public Inbox(ServiceStore<TDb> store)
    {
        this.store = store;
        commits = new(CommitAsync, envelopes => envelopes.Sum(envelope => envelope.Body.Length), BytesPerCommit);
    }

    public string Service => store.Service;

    public Signal Arrived { get; } = new();

    public Task ReceiveAsync(IReadOnlyList<Envelope> envelopes) => envelopes.Any(envelope => envelope.Topic is null || envelope.Body is null)
        ? throw new InvalidDataException("An envelope needs a topic and a body.")
        : commits.SubmitAsync(envelopes);

    public void Dispose() => commits.Dispose();

    private async Task<IReadOnlyList<bool>> CommitAsync(IReadOnlyList<IReadOnlyList<Envelope>> deliveries)
    {
        await store.WriteMessagesAsync(
            async db =>
            {
                await db.Set<Receipts>().ExecuteUpdateAsync(set => set.SetProperty(row => row.Topics, row => row.Topics));
                var receipts = await db.Set<Receipts>().AsTracking().SingleAsync();
                foreach (var (topic, sequence, traceParent, body) in deliveries.SelectMany(envelopes => envelopes))
                {
                    db.Inbox.Add(new InboxMessage { Topic = topic, Sequence = sequence, TraceParent = traceParent, Body = body });
                    receipts.Topics = receipts.Topics.SetItem(topic, receipts.Topics.GetValueOrDefault(topic, SequenceSet.Empty).With(sequence));
                }
            },
            CancellationToken.None);
        Arrived.Raise();
        return [.. deliveries.Select(_ => true)];
    }
}
