using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Work;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;
using Rams.Planner.Assets;
using Rams.Planner.Outlooks;
using Rams.Planner.Plans;

namespace Rams.Planner.Programmes;

/// <summary>Computes the programmes that are asked for, one at a time. It locks no asset, so readings and alerts go on meanwhile.</summary>
internal sealed class ProgrammeJob(ServiceStore<PlannerDb> store, FleetLoader loader, PlaceFinder places, Planning planning, Currency currency, TimeProvider clock)
    : IBackgroundJob<PlannerDb>
{
    // Of the progress, the part that reading the assets stands for.
    private const double LoadingShare = 0.3;

    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(500);
    private static readonly WriteScope NoAsset = WriteScope.Bulk(Partitions.None);

    private double progress;

    public bool IsUpkeep => true;

    public Task<List<string>> FindPendingAsync(PlannerDb db, CancellationToken cancellation) => db.Set<ProgrammeRow>()
        .Where(row => row.State == ProgrammeState.Queued || row.State == ProgrammeState.Running)
        .OrderBy(row => row.Asked)
        .Select(row => row.Id)
        .ToListAsync(cancellation);

    public async Task<bool> StepAsync(string subject, CancellationToken cancellation)
    {
        ProgrammeRow? asked;
        await using (var db = store.Open())
        {
            asked = await ProgrammeRow.FindAsync(db, subject, cancellation);
        }

        if (asked?.IsPending() is not true)
        {
            return true;
        }

        progress = 0;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var work = Task.Run(() => ComputeAsync(asked, stop.Token), CancellationToken.None);
        try
        {
            // Until it is done, or no longer wanted.
            while (!work.IsCompleted && await UpdateAsync(asked, known => known with { State = ProgrammeState.Running, Progress = Math.Round(Volatile.Read(ref progress), 2) }, cancellation))
            {
                await Task.WhenAny(work, Task.Delay(ReportEvery, cancellation));
            }
        }
        finally
        {
            await stop.CancelAsync();
            await ((Task)work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (!work.IsCanceled)
        {
            await FinishAsync(asked, work, cancellation);
        }

        return true;
    }

    private async Task FinishAsync(ProgrammeRow asked, Task<Programme> work, CancellationToken cancellation)
    {
        try
        {
            var made = await work;
            await UpdateAsync(asked, known => made with { Adopted = known.Adopted }, cancellation);
        }
        catch (Exception failure) when (failure is InvalidInputException or ArgumentException or ArithmeticException or OutOfMemoryException)
        {
            // Trying again would end the same way. Any other failure is the job's, and is retried.
            await UpdateAsync(asked, known => known with { State = ProgrammeState.Failed, Notes = [$"It could not be computed. {failure.Message}"] }, cancellation);
        }
    }

    private async Task<Programme> ComputeAsync(ProgrammeRow asked, CancellationToken cancellation)
    {
        var (request, today) = (asked.Programme.Request, DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime));
        var horizon = Horizon.Of(request.From, request.To, today, ProgrammeRules.MostYears, request.RenewalLead);
        var jobs = await GatherAsync(request, horizon, cancellation);
        var (programme, tasks) = await Task.Factory.StartNew(
            () => ProgrammeMaker.Make(asked.Programme, jobs, horizon, share => Volatile.Write(ref progress, LoadingShare + ((1 - LoadingShare) * share)), cancellation),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

        await SaveTasksAsync(programme, tasks, cancellation);
        return programme with
        {
            State = ProgrammeState.Ready,
            Progress = 1,
            Version = programme.Version + 1,
            ComputedAt = clock.GetUtcNow(),
            Currency = currency.Code,
            Notes = [.. programme.Notes, .. horizon.Notes(today)],
        };
    }

    private async Task<JobList> GatherAsync(ProgrammeRequest request, Horizon horizon, CancellationToken cancellation)
    {
        var tags = await loader.TagsAsync(asset: null, request.Class, ProgrammeEndpoints.ScopeOf(request), cancellation);
        JobList jobs;
        await using (var db = store.Open())
        {
            jobs = new JobList(request, horizon, await places.LoadAsync(cancellation), await OrderRow.OpenTasksAsync(db, cancellation));
        }

        await foreach (var (index, facts) in loader.EachAsync(tags, cancellation).Index())
        {
            jobs.Add(new AssetOutlook(facts, planning, horizon));
            Volatile.Write(ref progress, LoadingShare * index / tags.Length);
        }

        return jobs;
    }

    /// <summary>Stores the next version's tasks, which nobody reads until the programme names it. It keeps the present version's, and the adopted one's.</summary>
    private async Task SaveTasksAsync(Programme programme, List<ProgrammeTask> tasks, CancellationToken cancellation)
    {
        var adopted = programme.Adopted?.Version;
        await store.WriteAsync(
            NoAsset,
            tx => tx.Db.Set<TaskChunk>().Where(row => row.Programme == programme.Id && row.Version != programme.Version && row.Version != adopted).ExecuteDeleteAsync(cancellation),
            cancellation);
        foreach (var (number, chunk) in tasks.Chunk(TaskChunk.Size).Index())
        {
            await store.WriteAsync(NoAsset, tx => tx.UpsertAsync([new TaskChunk(programme.Id, programme.Version + 1, number, [.. chunk])]), cancellation);
        }
    }

    /// <returns>False where the programme was cancelled, deleted or asked for again.</returns>
    private Task<bool> UpdateAsync(ProgrammeRow asked, Func<Programme, Programme> change, CancellationToken cancellation) => store.WriteAsync(
        ProgrammeEndpoints.ScopeOfWriting(asked.Id),
        async tx =>
        {
            var row = await ProgrammeRow.FindAsync(tx.Db, asked.Id, cancellation);
            var isWanted = row?.IsPending() is true && row.Asked == asked.Asked;
            await tx.UpsertAsync(isWanted ? [ProgrammeRow.Of(change(row!.Programme), asked.Asked)] : Array.Empty<ProgrammeRow>());
            return isWanted;
        },
        cancellation);
}
