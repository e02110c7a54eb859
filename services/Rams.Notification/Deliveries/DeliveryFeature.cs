using Microsoft.EntityFrameworkCore;
using Rams.Hosting;
using Rams.Hosting.Messaging;
using Rams.Hosting.Security;
using Rams.Notification.Deliveries.Alertmanager;
using Rams.Notification.Deliveries.Exchange;
using Rams.Notification.Deliveries.Grouping;
using Rams.Notification.Deliveries.Routes;
using Rams.Notification.Deliveries.Secrets;
using Rams.Notification.Deliveries.Sending;

namespace Rams.Notification.Deliveries;

/// <summary>Takes changes of alerts to people and programs. It only reads the alerts' own tables.</summary>
internal static class DeliveryFeature
{
    /// <exception cref="SettingException">A setting for mail, webhooks or secrets is wrong.</exception>
    public static void AddDeliveries(this WebApplicationBuilder builder)
    {
        var services = builder.Services;
        services.AddSingleton(new MailSender(SmtpSettings.Read(builder.Configuration)));
        var webhookTrust = new ServerTrust(builder.Configuration, WebhookSender.AuthoritiesName);
        services.AddSingleton(provider => new WebhookSender(webhookTrust, provider.GetRequiredService<TimeProvider>()));
        SecretKeys.Check(builder.Configuration);
        services.AddSingleton<SecretKeys>().AddSingleton<RouteSecrets>();
        services.AddHostedService<DeliveryDispatcher>().AddHostedService<AlertmanagerRefresher>();
        var jobs = new ServiceBuilder<NotificationDb>(services).WithJob<EncryptionJob>().WithJob<RoutingJob>();
        if (services.Any(service => service.ServiceType == typeof(IAlertExchange)))
        {
            jobs.WithJob<ExchangeJob>();
        }
    }

    public static void MapDeliveries(this RouteGroupBuilder api)
    {
        api.MapGroup("/routes").WithTags("Delivery").RequireRole(Role.Administer).MapRouteEndpoints();
        api.MapGroup("/deliveries").WithTags("Delivery").RequireRole(Role.Administer).MapDeliveryEndpoints();
    }

    public static void Configure(ModelBuilder model)
    {
        RouteRow.Configure(model);
        WatchRow.Configure(model);
        NoticeRow.Configure(model);
        DeliveryRow.Configure(model);
        StopRow.Configure(model);
        FiringRow.Configure(model);
        ExchangeCursor.Configure(model);
    }
}
