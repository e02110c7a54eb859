namespace Rams.Hosting.Messaging;

/// <summary>Commits events straight into the inboxes of the subscribers in this process.</summary>
internal sealed class InProcessTransport(IEnumerable<IInbox> inboxes) : IEventTransport
{
    public Task DeliverAsync(IReadOnlyList<Envelope> envelopes, CancellationToken cancellation) => Task.WhenAll(
        from inbox in inboxes
        let wanted = envelopes.Where(envelope => Topics.Named(envelope.Topic).Subscribers.Contains(inbox.Service)).ToList()
        where wanted.Count > 0
        select inbox.ReceiveAsync(wanted));
}
