using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Rams.Hosting.Messaging.Rabbit;

/// <summary>Stops the start where the broker refuses the login. A broker that does not answer is an outage, which a service rides out.</summary>
internal sealed class BrokerLogin(Broker broker) : IHostedService
{
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        try
        {
            await using var connection = await broker.ConnectAsync("rams login check", cancellationToken);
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
