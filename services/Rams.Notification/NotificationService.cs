using Rams.Hosting;
using Rams.Hosting.Web;
using Rams.Notification.Alerts;
using Rams.Notification.Deliveries;
using Rams.Notification.History;
using Rams.Notification.Judging;
using Rams.Notification.Suppression;

namespace Rams.Notification;

/// <summary>Raises, escalates and clears alerts, keeps their history and streams it.</summary>
public static class NotificationService
{
    public static WebApplicationBuilder AddNotification(this WebApplicationBuilder builder)
    {
        builder.AddService<NotificationDb, NotificationSqliteDb, NotificationPostgresDb>(ServiceNames.Notification)
            .WithConsumer<AlertInputConsumer>()
            .WithTotals<NotificationTotals>()
            .WithJob<ClassReviewJob>()
            .WithJob<TimerJob>();
        builder.AddDeliveries();
        return builder;
    }

    public static WebApplication MapNotification(this WebApplication app)
    {
        var alerts = app.MapService<NotificationDb>().MapGroup("/alerts").WithTags("Alerts");
        alerts.MapAlerts();
        alerts.MapBulk();
        alerts.MapHistory();
        alerts.MapAlertLoad();
        alerts.MapSuppression();
        app.MapApi().MapAlertExport();
        app.MapApi().MapDeliveries();
        return app;
    }
}
