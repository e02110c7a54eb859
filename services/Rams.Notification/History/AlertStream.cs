using System.Buffers;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Notification.History;

/// <summary>Sends the history as server-sent events until the caller leaves or the service stops. A slow caller holds up nobody else, and one that stops reading is cut off.</summary>
/// <param name="after">The last id that the caller has; null to begin with the next change.</param>
// TypedResults.ServerSentEvents can write neither a comment nor an id without data.
internal sealed class AlertStream(ServiceStore<NotificationDb> store, TimeProvider clock, long? after, CancellationToken stopping) : IResult
{
    public const string ContentType = "text/event-stream";

    // A caller that does not read pins one write, beside the server's own 64 KiB.
    private const int ChangesPerWrite = 50;

    private static readonly TimeSpan WriteTimeout = TimeSpan.FromMinutes(5);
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
            // The caller resumes from its last id.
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
            if (await BufferChangesAsync(response.BodyWriter, position, cancellation) is { } last)
            {
                await FlushAsync(response, cancellation);
                position = last;
                continue;
            }

            if (clock.GetElapsedTime(lastBeat) >= Heartbeat)
            {
                response.BodyWriter.Write(": heartbeat\n\n"u8);
                await FlushAsync(response, cancellation);
                lastBeat = clock.GetTimestamp();
            }

            await Signal.WaitAsync(committed, Poll, cancellation);
        }
    }

    /// <summary>Kept apart from the flush, so that no rows stay alive while a caller is waited for.</summary>
    /// <returns>The id of the last change, or null where there is none after the position.</returns>
    private async Task<long?> BufferChangesAsync(PipeWriter output, long position, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var changes = await db.Changes.Where(row => row.Id > position).OrderBy(row => row.Id).Take(ChangesPerWrite).ToListAsync(cancellation);
        foreach (var change in changes.Where(change => !change.Alert.Historic))
        {
            Encoding.UTF8.GetBytes(Event(change), output);
        }

        return changes.LastOrDefault()?.Id;
    }

    // Aborting the request cancels the flush.
    private async Task FlushAsync(HttpResponse response, CancellationToken cancellation)
    {
        await using var cutOff = clock.CreateTimer(_ => response.HttpContext.Abort(), state: null, WriteTimeout, Timeout.InfiniteTimeSpan);
        await response.BodyWriter.FlushAsync(cancellation);
    }
}
