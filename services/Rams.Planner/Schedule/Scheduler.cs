using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Planner.Assets;
using Rams.Planner.Outlooks;
using Rams.Planner.Plans;

namespace Rams.Planner.Schedule;

/// <summary>Packages the fleet's next tasks. It works for one request at a time, from the stored task and date of each plan unless repeats are asked for.</summary>
internal sealed class Scheduler(ServiceStore<PlannerDb> store, FleetLoader loader, Planning planning, TimeProvider clock) : IDisposable
{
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
        var tags = await CandidatesAsync(scope, cancellation);
        var definitions = await WithParentsAsync(catalog, tags, cancellation);
        var places = tags.Where(definitions.ContainsKey)
            .Select(tag => (tag, place: Place.Of(definitions[tag], definitions.GetValueOrDefault)))
            .Where(asset => string.IsNullOrEmpty(scope.Line) || asset.place.Line == scope.Line)
            .ToDictionary();
        if (horizon is not null)
        {
            return await WithRepeatsAsync(places, horizon, cancellation);
        }

        return await Slices.ReadAsync(places.Keys, NextTasksAsync, cancellation);

        async Task<List<OpenTask>> NextTasksAsync(string[] slice)
        {
            await using var db = store.Open();
            var rows = await db.Dues.Where(row => EF.Parameter(slice).Contains(row.Asset)).ToListAsync(cancellation);
            var tasks =
                from row in rows
                let asset = definitions[row.Asset]
                let definition = catalog.FindClass(asset.Class)
                where definition is not null
                from mode in Planning.ModesOf(definition)
                where mode.Name == row.FailureMode
                select OpenTask.Of(asset, row, mode, places[row.Asset]);
            return [.. tasks.OfType<OpenTask>()];
        }
    }

    // A part lies on its parent's line, which the scope does not know.
    private async Task<List<string>> CandidatesAsync(AssetScope scope, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var tags = await (await db.MatchingAsync(tag: null, className: null, scope with { Line = null }, cancellation)).TagsAfter(null).ToListAsync(cancellation);
        if (string.IsNullOrEmpty(scope.Line))
        {
            return tags;
        }

        var onLine = await db.Set<AssetEntry>().WhereGiven(scope.Line, entry => entry.Line == scope.Line).Select(entry => entry.Tag).ToListAsync(cancellation);
        var parts = await db.PartsUnderAsync(onLine, cancellation);
        return [.. tags.Intersect(onLine.Concat(parts.Select(part => part.Tag)))];
    }

    private async Task<Dictionary<string, Asset>> WithParentsAsync(Catalog catalog, List<string> tags, CancellationToken cancellation)
    {
        var definitions = new Dictionary<string, Asset>();
        while (await Slices.ReadAsync(tags, DefinitionsAsync, cancellation) is [_, ..] found)
        {
            found.ForEach(asset => definitions[asset.Tag] = asset);
            tags = [.. found.Select(asset => asset.Parent).OfType<string>().Where(parent => !definitions.ContainsKey(parent)).Distinct()];
        }

        return definitions;

        async Task<List<Asset>> DefinitionsAsync(string[] slice)
        {
            await using var db = store.Open();
            var loaded = await catalog.WithAssetsAsync(db, slice, cancellation);
            return [.. slice.Select(loaded.FindAsset).OfType<Asset>()];
        }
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
