using System.Security.Cryptography;
using System.Text;
using System.Text.Unicode;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Ingestion.Rejections;

internal sealed record RejectedPayload(string Channel, string? Topic, ReadOnlyMemory<byte> Bytes, IReadOnlyList<RejectedRow> Rows);

/// <summary>Keeps the newest payloads that could not be used, for an operator to see.</summary>
internal static class RejectionLog
{
    private const int MaxKept = 10_000;
    private const int MaxBytes = 16 << 10;
    private const int MaxReasons = 5;

    public static void MapRejections(this RouteGroupBuilder api) => api.MapGet("/rejections", ListAsync).WithTags("Readings").RequireRole(Role.Read)
        .WithSummary("List the MQTT messages and written lines that could not be used, the newest first");

    public static Task KeepAsync(this ServiceStore<IngestionDb> store, IReadOnlyList<RejectedPayload> payloads) => payloads.Count == 0 ? Task.CompletedTask : store.WriteAsync(
        async tx =>
        {
            var rows = tx.Db.Set<RejectionRow>();
            var last = await rows.MaxAsync(row => (long?)row.Sequence) ?? 0;
            await tx.UpsertAsync(payloads.Select((payload, index) => new RejectionRow(IdOf(payload), last + index + 1, Describe(payload, tx.Now))).DistinctBy(row => row.Id));
            var firstDropped = await rows.OrderByDescending(row => row.Sequence).Select(row => row.Sequence).Skip(MaxKept).FirstOrDefaultAsync();
            await rows.Where(row => row.Sequence <= firstDropped).ExecuteDeleteAsync();
        },
        CancellationToken.None);

    private static async Task<Page<Rejection>> ListAsync([AsParameters] PageRequest page, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var before = page.Cursor<long?>() ?? long.MaxValue;
        await using var db = store.Open();
        var rows = await db.Set<RejectionRow>().Where(row => row.Sequence < before).OrderByDescending(row => row.Sequence).Take(page.Size + 1).ToListAsync(cancellation);
        return page.ToPage(rows, row => row.Record, row => row.Sequence);
    }

    private static string IdOf(RejectedPayload payload) =>
        Convert.ToHexStringLower(SHA256.HashData([.. Encoding.UTF8.GetBytes($"{payload.Channel}\0{payload.Topic}\0"), .. payload.Bytes.Span]), 0, 16);

    private static Rejection Describe(RejectedPayload payload, DateTimeOffset now)
    {
        var bytes = payload.Bytes.Span;
        var kept = bytes[..Math.Min(bytes.Length, MaxBytes)];
        var isText = Utf8.IsValid(bytes) && !bytes.Contains((byte)0);
        var reasons = payload.Rows.Take(MaxReasons).Select(row => row.Row == 0 ? row.Reason : $"Row {row.Row}: {row.Reason}");
        var reason = string.Join('\n', payload.Rows.Count > MaxReasons ? reasons.Append($"And {payload.Rows.Count - MaxReasons} more.") : reasons);
        return new Rejection(
            now, payload.Channel, payload.Topic, reason, isText ? Encoding.UTF8.GetString(kept) : Convert.ToBase64String(kept), isText ? "utf-8" : "base64", kept.Length < bytes.Length);
    }
}
