using Rams.Hosting.Storage;

namespace Rams.Hosting.Jobs;

/// <summary>Gives each pending subject of a job one step in turn. One that fails is recorded and retried later, and holds up no other.</summary>
internal sealed class JobRunner<TDb, TJob>(ServiceStore<TDb> store, TJob job, TimeProvider clock, ILogger<TJob> logger)
    : Worker($"The {JobFailure.NameOf(job.GetType())} job", store.Committed, Pacer.ForJobs(), logger)
    where TDb : ServiceDb
    where TJob : IBackgroundJob<TDb>
{
    private readonly string name = JobFailure.NameOf(job.GetType());
    private readonly ILogger logger = logger;

    // True at the start, since an earlier run may have left some.
    private bool mayHaveFailures = true;

    protected override async Task<bool> StepAsync(CancellationToken cancellation)
    {
        var (subjects, failures) = await FindAsync(cancellation);
        var hasWorked = false;
        foreach (var subject in subjects)
        {
            var failure = failures.Find(row => row.Subject == subject);
            if (failure?.IsRetryDue(clock.GetUtcNow()) is false)
            {
                continue;
            }

            hasWorked |= job.IsShared
                ? await TryStepAsync(subject, failure, cancellation)
                : await store.TryAloneAsync($"{name}.{subject}", () => TryStepAsync(subject, failure, cancellation), cancellation);
        }

        foreach (var gone in failures.Where(row => !subjects.Contains(row.Subject)))
        {
            await ForgetAsync(gone, cancellation);
        }

        return hasWorked;
    }

    private async Task<(List<string> Subjects, List<JobFailure> Failures)> FindAsync(CancellationToken cancellation)
    {
        await using var db = store.Open();
        var subjects = await job.FindPendingAsync(db, cancellation);
        var failures = subjects.Count > 0 || mayHaveFailures ? await db.Set<JobFailure>().Where(row => row.Job == name).ToListAsync(cancellation) : [];
        mayHaveFailures = failures.Count > 0;
        return (subjects, failures);
    }

    private async Task<bool> TryStepAsync(string subject, JobFailure? earlier, CancellationToken cancellation)
    {
        try
        {
            var hasWorked = await job.StepAsync(subject, cancellation);
            if (hasWorked && earlier is not null)
            {
                await ForgetAsync(earlier, cancellation);
            }

            return hasWorked;
        }
        catch (Exception failure)
        {
            if (!await store.IsFaultOfWorkAsync(failure, cancellation))
            {
                throw;
            }

            await RecordAsync(subject, earlier, failure, cancellation);
            return false;
        }
    }

    private Task RecordAsync(string subject, JobFailure? earlier, Exception failure, CancellationToken cancellation)
    {
        var row = new JobFailure(name, subject, failure.Summary(), (earlier?.Failures ?? 0) + 1, clock.GetUtcNow());
        if (row.Error != earlier?.Error)
        {
            logger.JobFailed(name, subject, failure);
        }

        mayHaveFailures = true;
        return store.WriteBookkeepingAsync(db => store.Database.UpsertAsync(db, BulkTable.Of(db, typeof(JobFailure)), [row], changed: null, cancellation), cancellation);
    }

    private Task ForgetAsync(JobFailure failure, CancellationToken cancellation) =>
        store.WriteBookkeepingAsync(db => db.Set<JobFailure>().Where(row => row.Job == name && row.Subject == failure.Subject).ExecuteDeleteAsync(cancellation), cancellation);
}
