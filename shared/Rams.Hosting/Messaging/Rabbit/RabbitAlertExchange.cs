using System.Net.Security;
using RabbitMQ.Client;
using Rams.Hosting.Jobs;

namespace Rams.Hosting.Messaging;

/// <summary>Publishes plain JSON past MassTransit. It stays connected, so that the exchange is there to bind to before the first alert.</summary>
internal sealed class RabbitAlertExchange(Uri broker, RemoteCertificateValidationCallback trust, ILogger<RabbitAlertExchange> logger)
    : Worker($"The connection to {Exchange}", new Signal(), pacer: null, logger), IAlertExchange
{
    private const string Exchange = "rams.alerts";
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(15);

    private IConnection? connection;
    private volatile IChannel? channel;

    public async Task PublishAsync(IReadOnlyList<OutsideMessage> messages, CancellationToken cancellation)
    {
        var open = channel ?? throw new BrokerUnavailableException($"The broker is not connected, so {Exchange} has to wait.");
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(Timeout);
        try
        {
            await Task.WhenAll(messages.Select(message => PublishAsync(open, message, deadline.Token)));
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested)
        {
            throw new BrokerUnavailableException($"The broker confirmed nothing on {Exchange}.", failure);
        }
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        await CloseAsync();
    }

    protected override async Task<bool> StepAsync(CancellationToken cancellation)
    {
        if (channel is { IsOpen: true })
        {
            return false;
        }

        await CloseAsync();
        var factory = new ConnectionFactory { Uri = broker, AutomaticRecoveryEnabled = false, RequestedConnectionTimeout = Timeout };

        // Given an amqps address, the client would accept a certificate made out to another name.
        factory.Ssl.CertificateValidationCallback = trust;
        factory.Ssl.ServerName = broker.Host;
        connection = await factory.CreateConnectionAsync(Exchange, cancellation);
        var opened = await connection.CreateChannelAsync(new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true), cancellation);
        await opened.ExchangeDeclareAsync(Exchange, ExchangeType.Topic, durable: true, autoDelete: false, cancellationToken: cancellation);
        channel = opened;
        return false;
    }

    private static Task PublishAsync(IChannel open, OutsideMessage message, CancellationToken cancellation)
    {
        var properties = new BasicProperties { MessageId = message.Id, ContentType = "application/json", Persistent = true };
        return open.BasicPublishAsync(Exchange, message.RoutingKey, mandatory: false, properties, message.Json, cancellation).AsTask();
    }

    private async Task CloseAsync()
    {
        channel = null;
        if (Interlocked.Exchange(ref connection, null) is { } old)
        {
            await old.DisposeAsync();
        }
    }
}
