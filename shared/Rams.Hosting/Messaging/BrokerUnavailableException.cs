namespace Rams.Hosting.Messaging;

/// <summary>The broker did not confirm a message, which may be published again later.</summary>
internal sealed class BrokerUnavailableException(string message, Exception? cause = null) : Exception(message, cause);
