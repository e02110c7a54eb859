using System.Globalization;
using System.Security.Claims;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Work;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Planner.Assets;

namespace Rams.Planner.Programmes;

internal static class ProgrammeEndpoints
{
    private const double GreatestFactor = 100;

    public static void MapProgrammes(this RouteGroupBuilder api)
    {
        var programmes = api.MapGroup("/programmes").WithTags("Work");
        programmes.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List programmes, the newest first; basedOn gives one with its scenarios");
        programmes.MapPost("", PostAsync).Accepts<ProgrammeRequest>("application/json").RequireRole(Role.Operate)
            .WithSummary("Ask for a programme, which is computed in the background");

        var one = programmes.MapGroup("/{id}").ProducesProblem(StatusCodes.Status404NotFound);
        one.MapGet("", GetAsync).RequireRole(Role.Read).WithSummary("Get a programme's state and figures");
        one.MapDelete("", DeleteAsync).RequireRole(Role.Operate).WithSummary("Delete a programme; its work orders stay");
        one.MapPost("/recompute", RecomputeAsync).RequireRole(Role.Operate).WithSummary("Compute it again from the present estimates, keeping what is ordered");
        one.MapPost("/cancel", CancelAsync).RequireRole(Role.Operate).WithSummary("Stop computing it; an earlier version stays");
        one.MapPost("/adopt", AdoptAsync).RequireRole(Role.Operate).WithSummary("Adopt its present version as the plan that work is measured against");
        one.MapPost("/scenarios", PostScenarioAsync).Accepts<ScenarioRequest>("application/json").RequireRole(Role.Operate)
            .WithSummary("Ask for the same programme with another budget or capacity");
        one.MapProgrammeLists();
    }

    public static ProblemHttpResult Unknown(string id) => Problems.NotFound($"There is no programme {Wording.Quote(id)}. Check the id in the list of programmes.");

    public static AssetScope ScopeOf(ProgrammeRequest request) =>
        new(request.Under, request.Line, request.Track, request.FromKm?.ToString(CultureInfo.InvariantCulture), request.ToKm?.ToString(CultureInfo.InvariantCulture));

    /// <summary>Writers of one programme take turns, as those of one asset do.</summary>
    public static WriteScope ScopeOfWriting(string id) => new(Partitions.Of(id));

    private static async Task<Page<Programme>> ListAsync(ServiceStore<PlannerDb> store, string? basedOn, [AsParameters] PageRequest page, CancellationToken cancellation)
    {
        var skipped = page.Cursor<int>();
        await using var db = store.Open();
        var rows = await db.Set<ProgrammeRow>().WhereGiven(basedOn, row => row.Id == basedOn || row.BasedOn == basedOn)
            .OrderByDescending(row => row.CreatedAt).ThenBy(row => row.Id)
            .Skip(skipped).Take(page.Size + 1)
            .ToListAsync(cancellation);
        return page.ToPage(rows, row => row.Programme, _ => skipped + page.Size);
    }

    private static async Task<Results<Ok<Programme>, ProblemHttpResult>> GetAsync(string id, ServiceStore<PlannerDb> store, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return await ProgrammeRow.FindAsync(db, id, cancellation) is { } row ? TypedResults.Ok(row.Programme) : Unknown(id);
    }

    private static async Task<Accepted<Programme>> PostAsync(HttpContext http, ServiceStore<PlannerDb> store, FleetLoader loader, TimeProvider clock) =>
        await QueueAsync(await http.Request.ReadDocumentAsync<ProgrammeRequest>(), basedOn: null, http, store, loader, clock);

    private static async Task<Results<Accepted<Programme>, ProblemHttpResult>> PostScenarioAsync(
        string id, HttpContext http, ServiceStore<PlannerDb> store, FleetLoader loader, TimeProvider clock)
    {
        var scenario = await http.Request.ReadDocumentAsync<ScenarioRequest>();
        await using var db = store.Open();
        if (await ProgrammeRow.FindAsync(db, id, http.RequestAborted) is not { Programme: var basis })
        {
            return Unknown(id);
        }

        CheckScenario(scenario, basis);
        var budgets = basis.Request.Budgets is [] && scenario.BudgetFactor is not null ? await SpendingAsync(basis, store, http.RequestAborted) : basis.Request.Budgets;
        var request = basis.Request with
        {
            Name = scenario.Name,
            Capacity = [.. basis.Request.Capacity.Select(capacity => capacity.Times(scenario.CapacityFactor ?? 1))],
            Budgets = [.. budgets.Select(budget => budget with { Amount = Math.Round(budget.Amount * (scenario.BudgetFactor ?? 1), 2) })],
        };
        return await QueueAsync(request, basis.BasedOn ?? basis.Id, http, store, loader, clock);
    }

    private static void CheckScenario(ScenarioRequest scenario, Programme basis)
    {
        var (field, fault) = scenario switch
        {
            { BudgetFactor: null, CapacityFactor: null } => ("budgetFactor", "Nothing would differ. Give budgetFactor or capacityFactor."),
            { BudgetFactor: < 0 or > GreatestFactor } => ("budgetFactor", $"{scenario.BudgetFactor} is out of range. Use 0 to {GreatestFactor}, such as 0.8 for a fifth less."),
            { CapacityFactor: < 0 or > GreatestFactor } => ("capacityFactor", $"{scenario.CapacityFactor} is out of range. Use 0 to {GreatestFactor}, such as 2 for a second machine."),
            { CapacityFactor: not null } when basis.Request.Capacity is [] => ("capacityFactor", "The programme has no capacity to scale. Make a new one with a capacity."),
            { BudgetFactor: not null } when basis is { Request.Budgets: [], Version: 0 } => ("budgetFactor", "The programme has no budget, and what it spends is not known yet. Wait until it is ready."),
            _ => ("", null),
        };
        if (fault is not null)
        {
            throw new InvalidInputException(field, fault);
        }
    }

    private static async Task<IReadOnlyList<Budget>> SpendingAsync(Programme programme, ServiceStore<PlannerDb> store, CancellationToken cancellation)
    {
        var (first, last) = (programme.Request.From.Year, programme.Request.To.Year);
        var spent = new double[last - first + 1];
        await foreach (var task in TaskChunk.ReadAsync(store, programme.Id, programme.Version, cancellation).Where(task => task.Date is not null))
        {
            spent[task.Date.GetValueOrDefault().Year - first] += task.Cost;
        }

        return [.. spent.Select((amount, index) => new Budget { Year = first + index, Amount = amount })];
    }

    private static async Task<Accepted<Programme>> QueueAsync(
        ProgrammeRequest request, string? basedOn, HttpContext http, ServiceStore<PlannerDb> store, FleetLoader loader, TimeProvider clock)
    {
        var (now, cancellation) = (clock.GetUtcNow(), http.RequestAborted);
        new ProgrammeRules(await store.CatalogAsync(cancellation)).Check(request, DateOnly.FromDateTime(now.UtcDateTime));
        if (await loader.TagsAsync(asset: null, request.Class, ScopeOf(request), cancellation) is [])
        {
            var field = request switch { { Under: not null } => "under", { Line: not null } => "line", { Class: not null } => "class", _ => "" };
            throw new InvalidInputException(field, "No asset in service fits the filters. Check them; letter case counts.");
        }

        var programme = new Programme
        {
            Id = RandomNumberGenerator.GetHexString(12, lowercase: true),
            Name = request.Name,
            State = ProgrammeState.Queued,
            Request = request,
            BasedOn = basedOn,
            CreatedAt = now,
            By = http.User.Identity?.Name,
        };
        await store.WriteAsync(ScopeOfWriting(programme.Id), tx => tx.UpsertAsync([ProgrammeRow.Of(programme, tx.Revision)]), cancellation);
        return TypedResults.Accepted($"{ApiConventions.Prefix}/programmes/{programme.Id}", programme);
    }

    private static Task<Results<Ok<Programme>, ProblemHttpResult>> RecomputeAsync(string id, ServiceStore<PlannerDb> store, CancellationToken cancellation) =>
        ChangeAsync(id, store, (row, tx) => ProgrammeRow.Of(row.Programme with { State = ProgrammeState.Queued, Progress = 0 }, tx.Revision), cancellation);

    private static Task<Results<Ok<Programme>, ProblemHttpResult>> CancelAsync(string id, ServiceStore<PlannerDb> store, CancellationToken cancellation) => ChangeAsync(
        id,
        store,
        (row, _) => row.IsPending() ? ProgrammeRow.Of(row.Programme with { State = row.Programme.Version > 0 ? ProgrammeState.Ready : ProgrammeState.Cancelled }, row.Asked) : row,
        cancellation);

    private static Task<Results<Ok<Programme>, ProblemHttpResult>> AdoptAsync(string id, ClaimsPrincipal caller, ServiceStore<PlannerDb> store, CancellationToken cancellation) => ChangeAsync(
        id,
        store,
        (row, tx) => row.Programme switch
        {
            { State: not ProgrammeState.Ready } => throw new InvalidInputException("id", $"The programme is {RamsJson.Name(row.State)}. Adopt it when it is ready."),
            var known when known.Adopted?.Version == known.Version => row,
            var known => row with { Programme = known with { Adopted = new Adoption(known.Version, tx.Now, caller.Identity?.Name) } },
        },
        cancellation);

    private static async Task<Results<NoContent, ProblemHttpResult>> DeleteAsync(string id, ServiceStore<PlannerDb> store, CancellationToken cancellation)
    {
        var deleted = await store.WriteAsync(
            ScopeOfWriting(id),
            async tx =>
            {
                await tx.Db.Set<TaskChunk>().WhereGiven(id, row => row.Programme == id).ExecuteDeleteAsync(cancellation);
                return await tx.Db.Set<ProgrammeRow>().WhereGiven(id, row => row.Id == id).ExecuteDeleteAsync(cancellation);
            },
            cancellation);
        return deleted > 0 ? TypedResults.NoContent() : Unknown(id);
    }

    private static Task<Results<Ok<Programme>, ProblemHttpResult>> ChangeAsync(string id, ServiceStore<PlannerDb> store, Func<ProgrammeRow, Transaction<PlannerDb>, ProgrammeRow> change, CancellationToken cancellation) =>
        store.WriteAsync<Results<Ok<Programme>, ProblemHttpResult>>(
            ScopeOfWriting(id),
            async tx =>
            {
                if (await ProgrammeRow.FindAsync(tx.Db, id, cancellation) is not { } row)
                {
                    return Unknown(id);
                }

                row = change(row, tx);
                await tx.UpsertAsync([row]);
                return TypedResults.Ok(row.Programme);
            },
            cancellation);
}
