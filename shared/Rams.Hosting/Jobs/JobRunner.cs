using Rams.Hosting.Storage;

namespace Rams.Hosting.Jobs;

internal sealed class JobRunner<TDb, TJob>(ServiceStore<TDb> store, TJob job, ILogger<TJob> logger) : Worker(typeof(TJob).Name, store.Committed, logger)
    where TDb : ServiceDb
    where TJob : IBackgroundJob<TDb>
{
    protected override async Task<bool> StepAsync(CancellationToken cancellation)
    {
        await using (var db = store.Open())
        {
            if (!await job.IsPendingAsync(db, cancellation))
            {
                return false;
            }
        }

        return await store.TryAloneAsync(typeof(TJob).Name, () => job.StepAsync(cancellation), cancellation);
    }
}
