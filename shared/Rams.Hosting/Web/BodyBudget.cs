using System.Threading.RateLimiting;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Web;

/// <summary>Bounds the sum of the bodies that a process works on, since each takes many times its size in memory. Requests take turns in order of arrival.</summary>
/// <param name="capacity">In bytes of bodies. A larger body is worked on alone.</param>
internal sealed class BodyBudget(long capacity, TimeSpan maxWait) : IDisposable
{
    /// <summary>A body up to this size takes no turn, so that a sensor or a person never waits behind a bulk load.</summary>
    public const int FreeBytes = 64 << 10;

    private const int BytesPerPermit = 1 << 10;
    private const int MaxWaiting = 128;

    // A body takes about ten times its size once it is parsed, and the services need the rest.
    private const int MemoryPerBodyByte = 32;

    private readonly ConcurrencyLimiter limiter = new(new() { PermitLimit = PermitsFor(capacity), QueueLimit = int.MaxValue });
    private int waiting;

    /// <summary>A body up to this size waits for its turn in memory, and a larger one in a temporary file.</summary>
    public int MaxBufferedBytes { get; } = (int)Math.Clamp(capacity / 32, FreeBytes, RequestBodies.MaxBytes);

    /// <summary>For the heap limit of this process, which follows a container's memory limit.</summary>
    public static BodyBudget ForProcess() => new(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / MemoryPerBodyByte, TimeSpan.FromSeconds(30));

    /// <summary>Waits for room, and holds it until the request has been answered. Call it once for a request.</summary>
    /// <exception cref="OverloadedException">No room came in time, or too many requests wait.</exception>
    public async Task ReserveAsync(HttpContext context, long bytes)
    {
        var permits = PermitsFor(Math.Min(bytes, capacity));
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        deadline.CancelAfter(maxWait);
        try
        {
            if (Interlocked.Increment(ref waiting) > MaxWaiting)
            {
                throw Busy();
            }

            var lease = await limiter.AcquireAsync(permits, deadline.Token);
            context.Response.RegisterForDispose(lease.IsAcquired ? lease : throw Busy());
        }
        catch (OperationCanceledException) when (!context.RequestAborted.IsCancellationRequested)
        {
            throw Busy();
        }
        finally
        {
            Interlocked.Decrement(ref waiting);
        }
    }

    public void Dispose() => limiter.Dispose();

    private static int PermitsFor(long bytes) => (int)Math.Clamp(bytes / BytesPerPermit, 1, int.MaxValue / MaxWaiting);

    private static OverloadedException Busy() => new("Other large requests take all the memory that is set aside for them, so nothing of this one was stored.");
}
