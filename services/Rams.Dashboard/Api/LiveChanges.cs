using System.Net;
using System.Net.ServerSentEvents;
using Rams.Dashboard.Access;

namespace Rams.Dashboard.Api;

/// <summary>Tells one browser tab's components when to look again: within a second of any alert's change, and every ten seconds regardless.</summary>
internal sealed class LiveChanges(PlatformApi api, Visitor visitor, TimeProvider clock) : IDisposable
{
    private const int BeatsPerRefresh = 10;
    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource ended = new();
    private int changed;

    /// <summary>Raised on any thread.</summary>
    public event Action? Changed;

    /// <summary>Null until the first attempt to follow the alert stream has an outcome.</summary>
    public bool? Connected { get; private set; }

    /// <summary>True once the API no longer takes the user's key, or the user has signed out.</summary>
    public bool IsRevoked { get; private set; }

    public void Start() => _ = Task.WhenAll(FollowAlertsAsync(ended.Token), BeatAsync(ended.Token));

    /// <summary>Call after the user changed something.</summary>
    public void Notify() => Changed?.Invoke();

    public void Dispose()
    {
        ended.Cancel();
        ended.Dispose();
    }

    private async Task BeatAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(Beat, clock);
        for (var beat = 1L; await timer.WaitForNextTickAsync(cancellation); beat++)
        {
            IsRevoked |= visitor.HasSignedOut;
            if (IsRevoked || Interlocked.Exchange(ref changed, 0) == 1 || beat % BeatsPerRefresh == 0)
            {
                Notify();
            }
        }
    }

    private async Task FollowAlertsAsync(CancellationToken cancellation)
    {
        while (true)
        {
            DateTimeOffset? followedSince = null;
            try
            {
                using var reply = await api.FollowAsync("alerts/stream", cancellation);
                followedSince = clock.GetUtcNow();
                SetConnected(true);
                await foreach (var _ in SseParser.Create(await reply.Content.ReadAsStreamAsync(cancellation)).EnumerateAsync(cancellation))
                {
                    Volatile.Write(ref changed, 1);
                }
            }
            catch (ApiException refusal) when (refusal.Status == HttpStatusCode.Unauthorized)
            {
                IsRevoked = true;
                Notify();
            }
            catch (Exception failure) when (failure is ApiException or IOException or HttpRequestException)
            {
                // Shown to the user as being disconnected, like a stream that ends.
            }

            // A stream ends when its token expires. That is no outage if the next one opens.
            if (clock.GetUtcNow() - followedSince > BeatsPerRefresh * Beat)
            {
                Volatile.Write(ref changed, 1);
                continue;
            }

            SetConnected(false);
            await Task.Delay(2 * Beat, clock, cancellation);
        }
    }

    private void SetConnected(bool connected)
    {
        if (Connected != connected)
        {
            Connected = connected;
            Volatile.Write(ref changed, 1);
        }
    }
}
