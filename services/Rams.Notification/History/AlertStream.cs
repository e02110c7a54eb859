using System.Text.Json;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Notification.History;

/// <summary>Sends the history as server-sent events until the caller leaves or the service stops. A slow caller holds up nobody else.</summary>
/// <param name="after">The last id that the caller has; null to begin with the next change.</param>
// TypedResults.ServerSentEvents can write neither a comment nor an id without data.
internal sealed class AlertStream(ServiceStore<NotificationDb> store, TimeProvider clock, long? after, CancellationToken stopping) : IResult
{
    public const string ContentType = "text/event-stream";

    private const int ChangesPerWrite = 500;
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(15);

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(httpContext.RequestAborted, stopping);
        try
        {
            var position = await OpenAsync(httpContext.Response, ended.Token);
            await FollowAsync(httpContext.Response, position, ended.Token);
        }
        catch (OperationCanceledException) when (ended.IsCancellationRequested)
        {
            // The only way that a stream ends. The caller resumes from its last id.
        }
    }

    private static string Event(ChangeRow change) => $"id: {change.Id}\ndata: {JsonSerializer.Serialize(change.Alert, RamsJson.Options)}\n\n";

    private async Task<long> OpenAsync(HttpResponse response, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var newest = await db.LastChangeIdAsync(cancellation);

        // An id from the future, as after a restore from backup, must not hide the changes to come.
        var position = Math.Min(after ?? newest, newest);
        response.ContentType = ContentType;
        response.Headers.CacheControl = "no-cache, no-store";
        response.Headers["X-Accel-Buffering"] = "no";
        response.HttpContext.Features.GetRequiredFeature<IHttpResponseBodyFeature>().DisableBuffering();

        // The bare id lets a caller that is cut off before its first event resume without a gap.
        await response.WriteAsync(position == after ? ": connected\n\n" : $": connected\nid: {position}\n\n", cancellation);
        return position;
    }

    private async Task FollowAsync(HttpResponse response, long position, CancellationToken cancellation)
    {
        var lastBeat = clock.GetTimestamp();
        while (true)
        {
            var committed = store.Committed.Next;
            var changes = await ChangesAfterAsync(position, cancellation);
            if (changes.Count > 0)
            {
                await response.WriteAsync(string.Concat(changes.Where(change => !change.Alert.Historic).Select(Event)), cancellation);
                position = changes[^1].Id;
                continue;
            }

            if (clock.GetElapsedTime(lastBeat) >= Heartbeat)
            {
                await response.WriteAsync(": heartbeat\n\n", cancellation);
                lastBeat = clock.GetTimestamp();
            }

            await Signal.WaitAsync(committed, Poll, cancellation);
        }
    }

    private async Task<List<ChangeRow>> ChangesAfterAsync(long position, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return await db.Changes.Where(row => row.Id > position).OrderBy(row => row.Id).Take(ChangesPerWrite).ToListAsync(cancellation);
    }
}
