using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Plans;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;
using Rams.Planner.Assets;
using Rams.Planner.Outlooks;
using Rams.Planner.Plans;

namespace Rams.Planner.Schedule;

/// <summary>Packages the fleet's next tasks. It works for one request at a time, from the stored task and date of each plan unless repeats are asked for.</summary>
internal sealed class Scheduler(ServiceStore<PlannerDb> store, FleetLoader loader, Planning planning, TimeProvider clock) : IDisposable
{
    private const int BatchSize = 1000;
    private const int MaxTasks = 1_000_000;
    private static readonly TimeSpan KeptFor = TimeSpan.FromMinutes(5);

    private readonly SemaphoreSlim turn = new(1);
    private (AssetScope Scope, Horizon? Horizon, DateTimeOffset Made, List<WorkPackage> Packages)? last;

    /// <param name="horizon">The days over which to add repeats and the restorations to come; null for next tasks alone.</param>
    /// <param name="continues">True for a later page, which is cut from the schedule last made while that is recent.</param>
    public async Task<List<WorkPackage>> PackagesAsync(AssetScope scope, Horizon? horizon, bool continues, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            var now = clock.GetUtcNow();
            if (continues && last is { } kept && (kept.Scope, kept.Horizon) == (scope, horizon) && now - kept.Made < KeptFor)
            {
                return kept.Packages;
            }

            last = null;
            var packages = WorkPackages.Of(await OpenTasksAsync(scope, horizon, cancellation), DateOnly.FromDateTime(now.UtcDateTime));
            last = (scope, horizon, now, packages);
            return packages;
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();

    private async Task<List<OpenTask>> OpenTasksAsync(AssetScope scope, Horizon? horizon, CancellationToken cancellation)
    {
        var catalog = await store.CatalogAsync(cancellation);
        await using var db = store.Open();
        var definitions = await db.Set<AssetEntry>().Select(entry => entry.Definition).ToDictionaryAsync(asset => asset.Tag, cancellation);

        // A part lies on its parent's line, which the scope does not know.
        var inScope = await (scope with { Line = null }).TagsAsync(db, cancellation) is { } found ? await found.ToHashSetAsync(cancellation) : null;
        var assets = definitions.Values
            .Where(asset => inScope?.Contains(asset.Tag) is not false)
            .Select(asset => (asset.Tag, Definition: asset, Place: Place.Of(asset, definitions.GetValueOrDefault)))
            .Where(asset => string.IsNullOrEmpty(scope.Line) || asset.Place.Line == scope.Line);
        if (horizon is not null)
        {
            return await WithRepeatsAsync(assets.ToDictionary(asset => asset.Tag, asset => asset.Place), horizon, cancellation);
        }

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

    private async Task<List<OpenTask>> WithRepeatsAsync(Dictionary<string, Place> places, Horizon horizon, CancellationToken cancellation)
    {
        var tasks = new List<OpenTask>();
        await foreach (var facts in loader.EachAsync([.. places.Keys], cancellation))
        {
            var outlook = new AssetOutlook(facts, planning, horizon);
            var spent = outlook.Modes.Where(mode => mode is { EndsLife: true, PlannedDay: not null }).Select(mode => mode.Restorations()! with { IntervalDays = null });
            var series = outlook.Modes.SelectMany(mode => mode.Routine()).Concat(outlook.Restorations().Select(each => each.Task)).Concat(spent);
            tasks.AddRange(series.SelectMany(task => OpenTask.AllOf(task, places[facts.Asset.Tag], horizon)));
            if (tasks.Count > MaxTasks)
            {
                throw new InvalidInputException("to", $"With repeats there are more than {MaxTasks:N0} tasks. Choose an earlier day, or give a line.");
            }
        }

        return tasks;
    }
}
