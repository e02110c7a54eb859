namespace Rams.Hosting.Messaging;

internal interface IEventTransport
{
    /// <summary>Completes once every envelope is safe with all its subscribers, or with the broker on their behalf.</summary>
    Task DeliverAsync(IReadOnlyList<Envelope> envelopes, CancellationToken cancellation);
}
