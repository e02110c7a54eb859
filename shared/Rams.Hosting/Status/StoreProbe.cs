using Microsoft.Extensions.Diagnostics.HealthChecks;
using Rams.Contracts.Api;
using Rams.Hosting.Jobs;
using Rams.Hosting.Messaging;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Status;

/// <summary>Reads the health and the progress of a service in this process.</summary>
internal sealed class StoreProbe<TDb>(ServiceStore<TDb> store, IEnumerable<IBackgroundJob<TDb>> jobs) : IServiceProbe, IHealthCheck
    where TDb : ServiceDb
{
    public string Service => store.Service;

    public async Task<ServiceSnapshot?> SnapshotAsync(CancellationToken cancellation)
    {
        // Read in the order that work moves, so that none slips from a place not yet read into one already read.
        await using var db = store.Open();
        var receipts = await db.Set<Receipts>().SingleAsync(cancellation);
        var inbox = await db.Inbox
            .GroupBy(message => message.ParkedAt != null, (isParked, messages) => new { IsParked = isParked, Count = messages.Count() })
            .ToDictionaryAsync(group => group.IsParked, group => group.Count, cancellation);
        var before = await db.WriterState.SingleAsync(cancellation);
        var failing = await FailingJobsAsync(db, cancellation);
        var busy = await IsBusyAsync(db, failing, cancellation);

        // One job may have passed work to another while they were being asked.
        var after = await db.WriterState.SingleAsync(cancellation);
        return new ServiceSnapshot(
            receipts.Topics.ToDictionary(topic => topic.Key, topic => topic.Value.Count()),
            Waiting: inbox.GetValueOrDefault(false),
            Parked: inbox.GetValueOrDefault(true),
            Busy: busy || (jobs.Count(job => !job.IsUpkeep) > 1 && after.Revision != before.Revision),
            after.Published,
            await db.CountReadingsAsync(cancellation))
        {
            FailingJobs = failing,
        };
    }

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        await using var db = store.Open();
        try
        {
            var failing = await FailingJobsAsync(db, cancellationToken);
            return failing is [var first, ..] ? HealthCheckResult.Degraded($"The {first.Job} job keeps failing. See 'rams status'.") : HealthCheckResult.Healthy();
        }
        catch (Exception) when (!cancellationToken.IsCancellationRequested)
        {
            return HealthCheckResult.Unhealthy("The database does not answer.");
        }
    }

    private async Task<List<FailingJob>> FailingJobsAsync(TDb db, CancellationToken cancellation)
    {
        var rows = await db.Set<JobFailure>().OrderBy(row => row.Job).ThenBy(row => row.Subject).ToListAsync(cancellation);
        return rows.ConvertAll(row => new FailingJob(Service, row.Job, row.Subject, row.Error));
    }

    private async Task<bool> IsBusyAsync(TDb db, List<FailingJob> failing, CancellationToken cancellation)
    {
        foreach (var job in jobs.Where(job => !job.IsUpkeep))
        {
            var failingSubjects = failing.Where(failure => failure.Job == JobFailure.NameOf(job.GetType())).Select(failure => failure.Subject);
            if ((await job.FindPendingAsync(db, cancellation)).Except(failingSubjects).Any())
            {
                return true;
            }
        }

        return false;
    }
}

internal static class SnapshotEndpoint
{
    public static void MapSnapshot<TDb>(this RouteGroupBuilder service)
        where TDb : ServiceDb => service
        .MapGet("/status", (StoreProbe<TDb> probe, CancellationToken cancellation) => probe.SnapshotAsync(cancellation))
        .RequireRole(Role.Read)
        .WithSummary("Count the events that this service has received and published");
}
