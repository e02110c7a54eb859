using System.Net.Security;
using MassTransit;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Rams.Hosting.Security;

namespace Rams.Hosting.Messaging;

/// <summary>Events over RabbitMQ: one direct exchange routed by topic, and one quorum queue per service.</summary>
internal static class RabbitTransport
{
    public const string Example = "a RabbitMQ address such as 'amqp://rams:PASSWORD@rabbitmq:5672/'";

    private const string Exchange = "rams.events";
    private const string DeadLetters = "rams.dead-letters";
    private const int Prefetch = 64;

    // After two or three missed, the broker hands a silent replica's messages to another.
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(8);

    public static void AddRabbitTransport(this IServiceCollection services, string service, IConfiguration configuration)
    {
        if (!Uri.TryCreate(configuration.Require(Settings.Broker, Example), UriKind.Absolute, out var broker) || broker is not { Scheme: "amqp" or "amqps", Host.Length: > 0 })
        {
            // The value holds a password, so it is not repeated.
            throw new SettingException($"{Settings.Broker} cannot be read. Set it to {Example}, with any '/', '#' or '@' in the password percent-encoded.");
        }

        var trust = ServerTls.BrokerCheck(broker, configuration);
        services.AddHostedService(_ => new BrokerLogin(broker, trust));
        services.AddSingleton<IEventTransport, Publisher>();
        if (service == ServiceNames.Notification)
        {
            services.AddSingleton(provider => ActivatorUtilities.CreateInstance<RabbitAlertExchange>(provider, broker, trust));
            services.AddSingleton<IAlertExchange>(provider => provider.GetRequiredService<RabbitAlertExchange>());
            services.AddHostedService(provider => provider.GetRequiredService<RabbitAlertExchange>());
        }

        // A bus each, and so a connection each: under a disk or memory alarm the broker stops reading one that publishes, acknowledgements included.
        if (Topics.All.Any(topic => topic.Publisher == service))
        {
            services.AddMassTransit<IPublishingBus>(bus => Configure(bus, (_, rabbit) => DeclareQueuesOnPublish(rabbit)));
        }

        if (Topics.For(service).Any())
        {
            services.AddMassTransit(bus => Configure(bus, (context, rabbit) => Receive(rabbit, service, ActivatorUtilities.CreateInstance<RabbitReceiver>(context))));
        }

        // In an outage it warns of each attempt of each message. The workers say so once, and the health check throughout.
        services.AddLogging(logging => logging.AddFilter("MassTransit", LogLevel.Critical));

        void Configure(IBusRegistrationConfigurator bus, Action<IBusRegistrationContext, IRabbitMqBusFactoryConfigurator> use)
        {
            bus.DisableUsageTelemetry();

            // A service works on from its own tables while the broker is down, so it stays ready.
            bus.ConfigureHealthCheckOptions(health => health.MinimalFailureStatus = HealthStatus.Degraded);
            bus.UsingRabbitMq((context, rabbit) =>
            {
                Connect(rabbit, broker, trust);
                use(context, rabbit);
            });
        }
    }

    public static string VirtualHostOf(Uri broker) => broker.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(broker.AbsolutePath[1..]) : "/";

    private static string QueueOf(string service) => $"rams.{service}";

    private static void Connect(IRabbitMqBusFactoryConfigurator rabbit, Uri broker, RemoteCertificateValidationCallback trust)
    {
        var secure = broker.Scheme == "amqps";
        var port = broker.IsDefaultPort ? (secure ? 5671 : 5672) : broker.Port;
        rabbit.Host(broker.Host, (ushort)port, VirtualHostOf(broker), host =>
        {
            host.Heartbeat(Heartbeat);
            if (broker.UserInfo.Split(':', 2) is [var user, var password])
            {
                host.Username(Uri.UnescapeDataString(user));
                host.Password(Uri.UnescapeDataString(password));
            }

            if (secure)
            {
                host.UseSsl(tls =>
                {
                    tls.ServerName = broker.Host;
                    tls.CertificateValidationCallback = trust;
                });
            }
        });
    }

    // A message with no bound queue vanishes, so a publisher declares its subscribers' queues even if they have never run.
    private static void DeclareQueuesOnPublish(IRabbitMqBusFactoryConfigurator rabbit)
    {
        rabbit.Message<Envelope>(message => message.SetEntityName(Exchange));
        rabbit.Publish<Envelope>(publish =>
        {
            publish.ExchangeType = "direct";
            publish.BindQueue(DeadLetters, DeadLetters, queue => queue.SetQuorumQueue());
            foreach (var topic in Topics.All)
            {
                foreach (var subscriber in topic.Subscribers)
                {
                    publish.BindQueue(Exchange, QueueOf(subscriber), queue =>
                    {
                        queue.ExchangeType = "direct";
                        queue.RoutingKey = topic.Name;
                        MakeDurable(queue);
                    });
                }
            }
        });
    }

    private static void Receive(IRabbitMqBusFactoryConfigurator rabbit, string service, RabbitReceiver receiver) => rabbit.ReceiveEndpoint(QueueOf(service), endpoint =>
    {
        endpoint.ConfigureConsumeTopology = false;
        endpoint.PublishFaults = false;
        endpoint.PrefetchCount = Prefetch;
        MakeDurable(endpoint);
        receiver.Attach(endpoint);
    });

    // From RabbitMQ 4.0 a quorum queue drops a message after 20 deliveries unless it has a dead-letter exchange.
    private static void MakeDurable(IRabbitMqQueueConfigurator queue)
    {
        queue.SetQuorumQueue();
        queue.SetQueueArgument("x-dead-letter-exchange", DeadLetters);
    }

    private sealed class Publisher(IPublishingBus bus) : IEventTransport
    {
        // Left alone, a publish to a dead broker retries for hours.
        private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(15);

        public async Task DeliverAsync(IReadOnlyList<Envelope> envelopes, CancellationToken cancellation)
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            deadline.CancelAfter(Timeout);
            await Task.WhenAll(envelopes.Select(envelope => bus.Publish(
                envelope,
                context =>
                {
                    context.SetRoutingKey(envelope.Topic);
                    context.Mandatory = true;
                },
                deadline.Token)));
        }
    }
}

/// <summary>Public only because MassTransit generates its implementation.</summary>
public interface IPublishingBus : IBus;
