using System.Threading.RateLimiting;

namespace Rams.Planner.Outlooks;

/// <summary>Lets queries that go through a whole fleet run one at a time, so that they leave the processor to readings and alerts.</summary>
internal sealed class LongQueries : IDisposable
{
    private readonly ConcurrencyLimiter limiter = new(new ConcurrencyLimiterOptions { PermitLimit = 1, QueueLimit = int.MaxValue });

    public async Task<IDisposable> TakeAsync(CancellationToken cancellation) => await limiter.AcquireAsync(1, cancellation);

    public void Dispose() => limiter.Dispose();
}
