using System.Net.Security;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Rams.Hosting.Messaging;

/// <summary>Stops the start where the broker refuses the login. A broker that does not answer is an outage, which a service rides out.</summary>
internal sealed class BrokerLogin(Uri broker, RemoteCertificateValidationCallback trust) : IHostedService
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(5);

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        try
        {
            var factory = new ConnectionFactory { Uri = broker, AutomaticRecoveryEnabled = false, RequestedConnectionTimeout = Timeout, HandshakeContinuationTimeout = Timeout };
            factory.VirtualHost = RabbitTransport.VirtualHostOf(broker);
            factory.Ssl.CertificateValidationCallback = trust;
            factory.Ssl.ServerName = broker.Host;
            await using var connection = await factory.CreateConnectionAsync("rams login check", cancellationToken);
            await connection.CloseAsync(cancellationToken);
        }
        catch (Exception failure) when (!cancellationToken.IsCancellationRequested)
        {
            if (Refusal(failure) is { } refusal)
            {
                throw new SettingException($"RabbitMQ refused {Settings.Broker}: {refusal}. Correct the setting, or create the user and the virtual host.");
            }
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private static string? Refusal(Exception? failure) => failure switch
    {
        null => null,
        AuthenticationFailureException => "the user or the password is wrong",
        OperationInterruptedException { ShutdownReason: { ReplyCode: Constants.NotAllowed } reason } => reason.ReplyText,
        _ => Refusal(failure.InnerException),
    };
}
