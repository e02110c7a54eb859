using System.Net.Security;
using RabbitMQ.Client;
using Rams.Hosting.Security;

namespace Rams.Hosting.Messaging.Rabbit;

/// <summary>The configured RabbitMQ, and the way to connect to it.</summary>
internal sealed class Broker
{
    public const string Example = "a RabbitMQ address such as 'amqp://rams:PASSWORD@rabbitmq:5672/'";

    // After two or three missed, the broker hands a silent replica's messages to another.
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(5);

    private readonly Uri address;
    private readonly RemoteCertificateValidationCallback trust;

    public Broker(IConfiguration configuration)
    {
        if (!Uri.TryCreate(configuration.Require(Settings.Broker, Example), UriKind.Absolute, out var given) || given is not { Scheme: "amqp" or "amqps", Host.Length: > 0 })
        {
            // The value holds a password, so it is not repeated.
            throw new SettingException($"{Settings.Broker} cannot be read. Set it to {Example}, with any '/', '#' or '@' in the password percent-encoded.");
        }

        address = given;
        trust = ServerTls.BrokerCheck(given, configuration);
    }

    /// <param name="name">Shown in the broker's list of connections.</param>
    public Task<IConnection> ConnectAsync(string name, CancellationToken cancellation)
    {
        var factory = new ConnectionFactory
        {
            HostName = address.IdnHost,
            Port = address.Port,
            VirtualHost = address.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(address.AbsolutePath[1..]) : "/",
            Ssl = new SslOption(address.IdnHost, enabled: address.Scheme == "amqps") { CertificateValidationCallback = trust },
            AutomaticRecoveryEnabled = false,
            RequestedHeartbeat = Heartbeat,
            RequestedConnectionTimeout = ConnectTimeout,
            HandshakeContinuationTimeout = ConnectTimeout,
        };
        if (address.UserInfo.Split(':', 2) is [var user, var password])
        {
            factory.UserName = Uri.UnescapeDataString(user);
            factory.Password = Uri.UnescapeDataString(password);
        }

        return factory.CreateConnectionAsync(name, cancellation);
    }
}
