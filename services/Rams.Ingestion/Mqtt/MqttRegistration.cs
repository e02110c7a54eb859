namespace Rams.Ingestion.Mqtt;

internal static class MqttRegistration
{
    /// <summary>Subscribes to the operator's broker, if one is set.</summary>
    public static void AddMqtt(this WebApplicationBuilder builder)
    {
        if (MqttSettings.Read(builder.Configuration) is { } settings)
        {
            builder.Services.AddSingleton(settings).AddSingleton<MqttIntake>().AddSingleton<MqttSubscriber>();
            builder.Services.AddHostedService(provider => provider.GetRequiredService<MqttSubscriber>());
        }
        else
        {
            builder.Services.AddHostedService<MqttFailureCleaner>();
        }
    }
}
