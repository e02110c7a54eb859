using System.Diagnostics.Metrics;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Deliveries;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;
using Rams.Hosting.Telemetry;
using Rams.Notification.Deliveries.Routes;
using Rams.Notification.Deliveries.Secrets;

namespace Rams.Notification.Deliveries.Sending;

/// <summary>Sends due deliveries, to all targets at once. It is no background job, so that a dead receiver leaves the platform settled.</summary>
internal sealed partial class DeliveryDispatcher(
    ServiceStore<NotificationDb> store, RouteSecrets secrets, WebhookSender webhooks, MailSender mail, TimeProvider clock, ILogger<DeliveryDispatcher> logger)
    : Worker("The sending of deliveries", store.Committed, Pacer.ForJobs(), logger)
{
    public static readonly TimeSpan Timeout = TimeSpan.FromSeconds(20);

    // Short, since a target waits this long after a crash. It is renewed while the attempt lasts.
    private static readonly TimeSpan Claim = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Upkeep = TimeSpan.FromSeconds(2);
    private static readonly WriteScope NoAsset = new(Partitions.None);
    private static readonly Gauge<long> Pending = RamsTelemetry.Meter.CreateGauge<long>("rams.deliveries.pending", "{delivery}");
    private static readonly Counter<long> Attempts = RamsTelemetry.Meter.CreateCounter<long>("rams.deliveries.attempts", "{attempt}");

    private readonly ServiceStore<NotificationDb> store = store;
    private readonly ILogger logger = logger;
    private readonly Dictionary<long, Task> underWay = [];
    private long lastUpkeep;

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        await Task.WhenAll(underWay.Values).WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected override async Task<bool> StepAsync(CancellationToken cancellation)
    {
        foreach (var (number, attempt) in underWay.Where(entry => entry.Value.IsCompleted).ToList())
        {
            // Awaited so that a failure to record it is logged. Its claim then runs out, and it is sent again.
            underWay.Remove(number);
            await attempt;
        }

        var (now, busy) = (clock.GetUtcNow(), underWay.Keys.ToList());
        if (clock.GetElapsedTime(lastUpkeep) >= Upkeep)
        {
            await KeepUpAsync(busy, cancellation);
        }

        await using var db = store.Open();
        if (!await db.PendingDeliveries().AnyAsync(cancellation) || !await Due(db).AnyAsync(cancellation))
        {
            return false;
        }

        var claimed = await store.WriteAsync(
            NoAsset,
            async tx =>
            {
                var rows = await Due(tx.Db).ToListAsync(cancellation);
                await tx.UpsertAsync(rows.Select(row => row with { ClaimedUntil = clock.GetUtcNow() + Claim }));
                return rows;
            },
            cancellation);
        claimed.ForEach(row => underWay[row.Number] = Task.Run(() => AttemptAsync(row, cancellation), CancellationToken.None));
        return true;

        IQueryable<DeliveryRow> Due(NotificationDb tables) => tables.DueDeliveries(now).Where(row => !busy.Contains(row.Number));
    }

    [LoggerMessage(LogLevel.Warning, "Delivery {Id} to the target {Target} of the route {Route} failed: {Reason}")]
    private static partial void LogFailure(ILogger logger, string id, string target, string route, string reason);

    private async Task KeepUpAsync(List<long> busy, CancellationToken cancellation)
    {
        lastUpkeep = clock.GetTimestamp();
        if (busy.Count > 0)
        {
            await store.WriteAsync(
                NoAsset,
                tx => tx.Db.Set<DeliveryRow>()
                    .Where(row => busy.Contains(row.Number) && row.ClaimedUntil != null)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.ClaimedUntil, clock.GetUtcNow() + Claim), cancellation),
                cancellation);
        }

        if (Pending.Enabled)
        {
            await using var db = store.Open();
            Pending.Record(await db.PendingDeliveries().CountAsync(cancellation));
        }
    }

    private async Task AttemptAsync(DeliveryRow claimed, CancellationToken stopping)
    {
        try
        {
            var failure = await SendAsync(claimed, stopping);
            Attempts.Add(1, new KeyValuePair<string, object?>("rams.delivery.succeeded", failure is null));
            if (failure is not null && failure.Reason != claimed.Error)
            {
                LogFailure(logger, claimed.Id, claimed.Target, claimed.Route, failure.Reason);
            }

            await UpdateAsync(claimed.Number, row => row.Attempted(failure, clock.GetUtcNow()), stopsTarget: failure?.Kind == FailureKind.Gone);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            await UpdateAsync(claimed.Number, row => row with { ClaimedUntil = null }, stopsTarget: false);
        }
    }

    // Not cancelled by a stop: a message that went out must be recorded, or it goes out again.
    private Task UpdateAsync(long number, Func<DeliveryRow, DeliveryRow> change, bool stopsTarget) => store.WriteAsync(
        NoAsset,
        async tx =>
        {
            var row = await tx.Db.Set<DeliveryRow>().SingleAsync(row => row.Number == number);
            await tx.UpsertAsync([change(row)]);
            if (stopsTarget && row.State == DeliveryState.Pending)
            {
                await tx.UpsertAsync([new StopRow(row.Route, row.Target, number)]);
            }
        },
        CancellationToken.None);

    private async Task<SendFailure?> SendAsync(DeliveryRow delivery, CancellationToken stopping)
    {
        var (route, stored, isStopped) = await LoadAsync(delivery, stopping);
        if (route?.Route.FindTarget(delivery.Target) is not { } target)
        {
            return new SendFailure("The route no longer has this target.", FailureKind.Final);
        }

        if (isStopped)
        {
            return new SendFailure(StopRow.Explain(delivery.Route, delivery.Target), FailureKind.Stopped);
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        deadline.CancelAfter(Timeout);
        try
        {
            if (target.Email is { } address)
            {
                return await mail.SendAsync(address, stored.Message, deadline.Token);
            }

            return secrets.Open(route)?.FindTarget(target.Name) is { } webhook
                ? await webhooks.SendAsync(webhook, delivery.Id, WebhookBody.Of(webhook, stored, clock.GetUtcNow()), deadline.Token)
                : new SendFailure(RouteSecrets.Unreadable);
        }
        catch (Exception failure)
        {
            // Whatever one receiver causes is that delivery's failure alone.
            stopping.ThrowIfCancellationRequested();
            var reason = deadline.IsCancellationRequested ? $"No answer came within {Timeout.TotalSeconds} s." : failure.GetBaseException().Message;
            return new SendFailure(PlainText.Line(reason, 500));
        }
    }

    private async Task<(RouteRow? Route, MessageRow Message, bool IsStopped)> LoadAsync(DeliveryRow delivery, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var route = await db.FindRouteAsync(delivery.Route, cancellation);
        var stored = await db.Set<MessageRow>().SingleAsync(row => row.Number == delivery.Number, cancellation);
        return (route, stored, await db.Stops(delivery.Route, delivery.Target).AnyAsync(cancellation));
    }
}
