using Rams.Hosting.Storage;

namespace Rams.Hosting.Jobs;

/// <summary>Lets lasting work that is no <see cref="IBackgroundJob{TDb}"/> appear among the failing jobs, in every replica's status and health.</summary>
public static class FailureReports
{
    public static Task ReportFailureAsync<TDb>(this ServiceStore<TDb> store, string job, string error, DateTimeOffset now, CancellationToken cancellation)
        where TDb : ServiceDb
    {
        var row = new JobFailure(job, Subject: "", error.Replace('\0', ' '), Failures: 1, now);
        return store.WriteBookkeepingAsync(db => store.Database.UpsertAsync(db, BulkTable.Of(db, typeof(JobFailure)), [row], changed: null, cancellation), cancellation);
    }

    public static Task ClearFailureAsync<TDb>(this ServiceStore<TDb> store, string job, CancellationToken cancellation)
        where TDb : ServiceDb =>
        store.WriteBookkeepingAsync(db => db.Set<JobFailure>().Where(row => row.Job == job).ExecuteDeleteAsync(cancellation), cancellation);
}
