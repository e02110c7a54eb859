namespace Rams.Hosting.Messaging.Rabbit;

internal static class RabbitRegistration
{
    /// <summary>Publishing and receiving get a connection each: under an alarm the broker stops reading one that publishes, acknowledgements included.</summary>
    public static void AddRabbitTransport(this IServiceCollection services, string service, IConfiguration configuration)
    {
        services.AddSingleton(new Broker(configuration));
        services.AddHostedService<BrokerLogin>();
        services.AddSingleton<RabbitTransport>();
        services.AddSingleton<IEventTransport>(provider => provider.GetRequiredService<RabbitTransport>());
        if (Topics.All.Any(topic => topic.Publisher == service))
        {
            services.KeepConnected<RabbitTransport>("broker-publishing");
        }

        if (Topics.For(service).Any())
        {
            services.AddSingleton<RabbitReceiver>();
            services.KeepConnected<RabbitReceiver>("broker-receiving");
        }

        if (service == ServiceNames.Notification)
        {
            services.AddSingleton<RabbitAlertExchange>();
            services.AddSingleton<IAlertExchange>(provider => provider.GetRequiredService<RabbitAlertExchange>());
            services.KeepConnected<RabbitAlertExchange>("broker-alerts");
        }
    }

    private static void KeepConnected<TConnection>(this IServiceCollection services, string healthCheck)
        where TConnection : BrokerConnection
    {
        services.AddHostedService(provider => provider.GetRequiredService<TConnection>());
        services.AddHealthChecks().AddCheck<TConnection>(healthCheck);
    }
}
