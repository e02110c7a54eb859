using System.Diagnostics;
using Rams.Hosting.Web;

namespace Rams.Gateway.Routing;

/// <summary>Calls a replica's <c>/health/live</c> to tell a hung process from one whose requests take long.</summary>
internal sealed partial class ReplicaMonitor(TimeProvider clock, ILogger<ReplicaMonitor> logger) : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan SlowAfter = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan SilentAfter = TimeSpan.FromSeconds(15);

    private readonly HttpMessageInvoker client = new(InternalHttp.NewHandler());
    private volatile bool isDisposed;

    /// <summary>Keeps the replica's <see cref="Replica.Responsiveness"/> up to date, in the background.</summary>
    /// <param name="isListed">Whether it still is one of the service's replicas.</param>
    public void Watch(Replica replica, Func<bool> isListed)
    {
        // The loop outlives the request that first needed it, and must not inherit that request's trace.
        using (ExecutionContext.SuppressFlow())
        {
            _ = Task.Run(() => WatchAsync(replica, () => !isDisposed && isListed()));
        }
    }

    public void Dispose()
    {
        isDisposed = true;
        client.Dispose();
    }

    private async Task WatchAsync(Replica replica, Func<bool> isWanted)
    {
        // An unrecorded parent keeps these calls out of the traces.
        using var quiet = new Activity(nameof(ReplicaMonitor)).Start();
        do
        {
            await Task.Delay(Interval, clock);

            // A replica that has left the list gets this last check, since requests may still be waiting for it.
            Report(replica, await CheckAsync(replica));
        }
        while (isWanted());
    }

    private async Task<Responsiveness> CheckAsync(Replica replica)
    {
        using var deadline = new CancellationTokenSource(SilentAfter, clock);
        var probe = ProbeAsync(replica, deadline.Token);
        await ((Task)probe).WaitAsync(SlowAfter, clock).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!probe.IsCompleted && replica.Responsiveness == Responsiveness.Prompt)
        {
            replica.Mark(Responsiveness.Slow);
        }

        return await probe;
    }

    private async Task<Responsiveness> ProbeAsync(Replica replica, CancellationToken deadline)
    {
        while (!deadline.IsCancellationRequested)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, $"{replica.Origin}/health/live") { Headers = { Host = replica.Host } };
            try
            {
                using var reply = await client.SendAsync(request, deadline);
                return Responsiveness.Prompt;
            }
            catch (Exception failure) when (failure is HttpRequestException or ObjectDisposedException)
            {
                return Responsiveness.Prompt;
            }
            catch (OperationCanceledException)
            {
                // The deadline, or the shorter limit on connecting.
            }
        }

        return Responsiveness.Silent;
    }

    private void Report(Replica replica, Responsiveness observed)
    {
        var wasSilent = replica.Responsiveness == Responsiveness.Silent;
        var isSilent = observed == Responsiveness.Silent;
        replica.Mark(observed);
        if (isSilent && !wasSilent)
        {
            LogSilent(replica.Origin, SilentAfter.TotalSeconds);
        }
        else if (wasSilent && !isSilent)
        {
            LogNoLongerSilent(replica.Origin);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The replica at {Origin} has not answered for {Seconds} s, and gets no requests until it does.")]
    private partial void LogSilent(string origin, double seconds);

    [LoggerMessage(LogLevel.Information, "The replica at {Origin} is tried again.")]
    private partial void LogNoLongerSilent(string origin);
}
