using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Deliveries;
using Rams.Hosting.Storage;
using Rams.Notification.Deliveries.Grouping;
using Rams.Notification.Deliveries.Routes;
using Rams.Notification.Deliveries.Secrets;
using Rams.Notification.Deliveries.Sending;

namespace Rams.Notification.Deliveries.Alertmanager;

/// <summary>Repeats the firing alerts to each Alertmanager, which forgets them when it restarts and ends those that it hears no more of.</summary>
internal sealed partial class AlertmanagerRefresher(
    ServiceStore<NotificationDb> store, RouteSecrets secrets, WebhookSender webhooks, TimeProvider clock, ILogger<AlertmanagerRefresher> logger) : BackgroundService
{
    private readonly PeriodicTimer timer = new(TimeSpan.FromMinutes(1), clock);

    public override void Dispose()
    {
        timer.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await using var db = store.Open();
                var refreshes =
                    from row in await db.Set<RouteRow>().ToListAsync(stoppingToken)
                    from target in secrets.Open(row)?.AllTargets() ?? []
                    where target.IsAlertmanagerApi()
                    select RefreshAsync(row.Name, target, stoppingToken);
                await Task.WhenAll(refreshes);
            }
            catch (Exception failure)
            {
                stoppingToken.ThrowIfCancellationRequested();
                LogFailure(logger, failure.GetBaseException().Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "The firing alerts could not be repeated to an Alertmanager: {Reason}")]
    private static partial void LogFailure(ILogger logger, string reason);

    private async Task RefreshAsync(string route, RouteTarget target, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var isHeld = await db.PendingDeliveries().AnyAsync(row => row.Route == route && row.Target == target.Name && row.Error != null, cancellation);
        if (isHeld || await db.Stops(route, target.Name).AnyAsync(cancellation))
        {
            return;
        }

        var firing = db.Firing(route, target.Name).Select(row => row.Item);
        var sent = await firing.ToListAsync(cancellation);
        await SendAsync(target, sent, cancellation);

        // One that was resolved meanwhile may just have been fired again.
        var remaining = (await firing.ToListAsync(cancellation)).Select(item => item.Fingerprint);
        await SendAsync(target, sent.ExceptBy(remaining, item => item.Fingerprint).Select(item => item.EndedAt(clock.GetUtcNow())), cancellation);
    }

    private async Task SendAsync(RouteTarget target, IEnumerable<AlertmanagerItem> items, CancellationToken cancellation)
    {
        foreach (var chunk in items.Chunk(Groups.AlertsPerWebhook))
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            deadline.CancelAfter(DeliveryDispatcher.Timeout);
            var body = WebhookBody.Serialize(AlertmanagerPayload.ForApi(chunk, clock.GetUtcNow()));
            if (await webhooks.SendAsync(target, DeliveryQueue.NewId(), body, deadline.Token) is { } failure)
            {
                LogFailure(logger, failure.Reason);
                return;
            }
        }
    }
}
