using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Plans;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;
using Rams.Planner.Plans;

namespace Rams.Planner.Schedule;

/// <summary>Packages the fleet's next tasks. It works for one request at a time, from the stored task and date of each plan.</summary>
internal sealed class Scheduler(ServiceStore<PlannerDb> store, TimeProvider clock) : IDisposable
{
    private const int BatchSize = 1000;
    private static readonly TimeSpan KeptFor = TimeSpan.FromMinutes(5);

    private readonly SemaphoreSlim turn = new(1);
    private (string? Line, DateTimeOffset Made, List<WorkPackage> Packages)? last;

    /// <param name="line">Null for every asset.</param>
    /// <param name="continues">True for a later page, which is cut from the schedule last made while that is recent.</param>
    public async Task<List<WorkPackage>> PackagesAsync(string? line, bool continues, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            var now = clock.GetUtcNow();
            if (continues && last is { } kept && kept.Line == line && now - kept.Made < KeptFor)
            {
                return kept.Packages;
            }

            last = null;
            var packages = WorkPackages.Of(await OpenTasksAsync(line, cancellation), DateOnly.FromDateTime(now.UtcDateTime));
            last = (line, now, packages);
            return packages;
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();

    private async Task<List<OpenTask>> OpenTasksAsync(string? line, CancellationToken cancellation)
    {
        var catalog = await store.CatalogAsync(cancellation);
        await using var db = store.Open();
        var definitions = await db.Set<AssetEntry>().Select(entry => entry.Definition).ToDictionaryAsync(asset => asset.Tag, cancellation);
        var assets = definitions.Values
            .Select(asset => (asset.Tag, Definition: asset, Place: Place.Of(asset, definitions.GetValueOrDefault)))
            .Where(asset => line is null || asset.Place.Line == line);
        var tasks = new List<OpenTask>();
        foreach (var batch in assets.Chunk(BatchSize))
        {
            string[] tags = [.. batch.Select(asset => asset.Tag)];
            var plans = await db.Histories.Where(row => EF.Parameter(tags).Contains(row.Tag))
                .Select(row => new { row.Tag, row.Announced })
                .ToDictionaryAsync(row => row.Tag, row => row.Announced, cancellation);
            tasks.AddRange(
                from asset in batch
                let definition = catalog.FindClass(asset.Definition.Class)
                where definition is not null
                from plan in plans.GetValueOrDefault(asset.Tag) ?? []
                from mode in Planning.ModesOf(definition)
                where mode.Name == plan.FailureMode
                let task = OpenTask.Of(asset.Definition, plan, mode, asset.Place)
                where task is not null
                select task);
        }

        return tasks;
    }
}
