namespace Rams.Hosting.Messaging;

/// <param name="Id">The same when a message is published again.</param>
/// <param name="Json">The whole body, in UTF-8.</param>
public sealed record OutsideMessage(string Id, string RoutingKey, byte[] Json);

/// <summary>The topic exchange that programs outside the platform bind their queues to. Only a host with a broker has one.</summary>
public interface IAlertExchange
{
    /// <summary>Publishes in order, and completes once the broker has confirmed every message.</summary>
    Task PublishAsync(IReadOnlyList<OutsideMessage> messages, CancellationToken cancellation);
}
