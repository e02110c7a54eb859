using System.Globalization;
using System.Text;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Hosting.Jobs;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;
using Rams.Notification.History;

namespace Rams.Notification.Deliveries.Exchange;

/// <summary>Publishes the history on the outside exchange. A crash before the cursor moves publishes again, under the same ids.</summary>
internal sealed class ExchangeJob(ServiceStore<NotificationDb> store, IAlertExchange exchange) : IBackgroundJob<NotificationDb>
{
    private const int ChangesPerStep = 500;

    // A routing key holds 255 bytes.
    private const int BytesPerWord = 90;

    public static string RoutingKey(Alert alert) =>
        $"{RamsJson.Name(alert.Severity)}.{RamsJson.Name(alert.Kind)}.{RamsJson.Name(alert.LastChange)}.{Word(alert.Class)}.{Word(alert.Line)}";

    public async Task<List<string>> FindPendingAsync(NotificationDb db, CancellationToken cancellation) =>
        JobSubjects.OneIf(await db.Changes.AnyAsync(change => change.Id > (db.Set<ExchangeCursor>().Max(cursor => (long?)cursor.Position) ?? 0), cancellation));

    public async Task<bool> StepAsync(string subject, CancellationToken cancellation)
    {
        List<ChangeRow> changes;
        await using (var db = store.Open())
        {
            var position = await PositionAsync(db, cancellation);
            changes = await db.Changes.Where(row => row.Id > position).OrderBy(row => row.Id).Take(ChangesPerStep).ToListAsync(cancellation);
        }

        if (changes.Count == 0)
        {
            return false;
        }

        await exchange.PublishAsync([.. changes.Where(change => !change.Alert.Historic).Select(MessageOf)], cancellation);
        await store.WriteAsync(new WriteScope(Partitions.None), tx => tx.UpsertAsync([new ExchangeCursor(changes[^1].Id)]), cancellation);
        return true;
    }

    private static Task<long> PositionAsync(NotificationDb db, CancellationToken cancellation) =>
        db.Set<ExchangeCursor>().Select(row => row.Position).SingleOrDefaultAsync(cancellation);

    private static OutsideMessage MessageOf(ChangeRow change) => new(
        change.Id.ToString(CultureInfo.InvariantCulture), RoutingKey(change.Alert), JsonSerializer.SerializeToUtf8Bytes(change.Alert, RamsJson.Options));

    private static string Word(string? name)
    {
        var bytes = new byte[BytesPerWord];
        System.Text.Unicode.Utf8.FromUtf16(string.IsNullOrEmpty(name) ? "_" : name, bytes, out _, out var length);
        return Encoding.UTF8.GetString(bytes, 0, length).Replace('.', '_').Replace('*', '_').Replace('#', '_');
    }
}
