using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Notification.History;

/// <summary>Counts a period's alerts from their history, and times the answers.</summary>
internal static class AlertLoads
{
    private const int FrequentListed = 5;

    private static readonly TimeSpan LastAnswer = TimeSpan.FromDays(7);

    public static void MapAlertLoad(this RouteGroupBuilder alerts) =>
        alerts.MapGet("/load", GetAsync).RequireRole(Role.Read).WithSummary("Count the alerts of some days, both included, and tell how soon they were acknowledged");

    private static async Task<AlertLoad> GetAsync(ServiceStore<NotificationDb> store, TimeProvider clock, string? from, string? to, CancellationToken cancellation)
    {
        var today = DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime);
        var last = QueryValues.Day(nameof(to), to) is { } given && given < today ? given : today;
        var first = QueryValues.Day(nameof(from), from) ?? new DateOnly(last.Year, last.Month, 1);
        var (start, end) = (new DateTimeOffset(first, TimeOnly.MinValue, TimeSpan.Zero), new DateTimeOffset(last.AddDays(1), TimeOnly.MinValue, TimeSpan.Zero));

        await using var db = store.Open();
        var (firstId, endId) = (await FirstIdAsync(db, start, cancellation), await FirstIdAsync(db, end + LastAnswer, cancellation));
        var (raised, waiting, minutes) = (new List<(string Asset, AlertSeverity Severity, DateTimeOffset At)>(), new Dictionary<string, DateTimeOffset>(), new List<double>());
        await foreach (var alert in db.Changes.Where(row => row.Id >= firstId && row.Id < endId).OrderBy(row => row.Id).Select(row => row.Alert).AsAsyncEnumerable().WithCancellation(cancellation))
        {
            if (alert is { LastChange: AlertChange.Raised or AlertChange.Escalated, Historic: false } && alert.ChangedAt < end)
            {
                raised.Add((alert.Asset, alert.Severity, waiting[alert.Id] = alert.ChangedAt));
            }
            else if (alert.LastChange == AlertChange.Acknowledged && waiting.Remove(alert.Id, out var since))
            {
                minutes.Add((alert.ChangedAt - since).TotalMinutes);
            }
        }

        minutes.Sort();
        return new AlertLoad(
            raised.Count,
            new SeverityCounts(Of(AlertSeverity.Alert), Of(AlertSeverity.Maintenance), Of(AlertSeverity.Failure)),
            raised.CountBy(each => each.At.UtcDateTime.Date).Max(day => (int?)day.Value) ?? 0,
            minutes.Count,
            Quantile(0.5),
            Quantile(0.9),
            [.. raised.CountBy(each => each.Asset).OrderByDescending(each => each.Value).Take(FrequentListed).Select(each => new AssetCount(each.Key, each.Value))]);

        int Of(AlertSeverity severity) => raised.Count(each => each.Severity == severity);

        double? Quantile(double p) => minutes.Count == 0 ? null : minutes[(int)Math.Ceiling(p * minutes.Count) - 1];
    }

    // Ids rise with time, so the first change of a period is found by halving.
    private static async Task<long> FirstIdAsync(NotificationDb db, DateTimeOffset time, CancellationToken cancellation)
    {
        var (low, high) = (0L, await db.LastChangeIdAsync(cancellation) + 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            var change = await db.Changes.Where(row => row.Id >= middle).OrderBy(row => row.Id).Select(row => row.Alert).FirstOrDefaultAsync(cancellation);
            (low, high) = change?.ChangedAt < time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
