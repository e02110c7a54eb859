using System.Text;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;
using Rams.Analyses;
using Rams.Contracts.Api;
using Rams.Contracts.Systems;
using Rams.Formats.Definitions;
using Rams.Formats.Documents;
using Rams.Formats.Text;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Planner.Plans;

namespace Rams.Planner.Systems;

internal static class SystemEndpoints
{
    public static void MapSystems(this RouteGroupBuilder api)
    {
        var systems = api.MapGroup("/systems").WithTags("Systems");
        systems.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List the systems' risks, by name");
        systems.MapPut("/{name}", PutAsync).RequireRole(Role.Administer).WithSummary("Create or replace a fault tree or redundancy group, sent as JSON or YAML")
            .Accepts<SystemDefinition>("application/json", "*/*");
        var one = systems.MapGroup("/{name}").ProducesProblem(StatusCodes.Status404NotFound);
        one.MapGet("", GetAsync).RequireRole(Role.Read).WithSummary("Get a system's definition");
        one.MapGet("/risk", RiskAsync).RequireRole(Role.Read).WithSummary("Get a system's risk, and what drives it");
        one.MapDelete("", DeleteAsync).RequireRole(Role.Administer).WithSummary("Delete a system, clear its alert and plan its assets without it");
    }

    private static ProblemHttpResult Unknown(string name) => Problems.NotFound($"There is no system named {Wording.Quote(name)}. List them at /api/v1/systems.");

    // A name that could not be stored may not be asked for either: PostgreSQL refuses a NUL.
    private static async Task<SystemRow?> FindAsync(PlannerDb db, string name, CancellationToken cancellation) =>
        Names.Fault(name) is null ? await db.Systems.SingleOrDefaultAsync(row => row.Name == name, cancellation) : null;

    private static async Task<Page<SystemRisk>> ListAsync(ServiceStore<PlannerDb> store, [AsParameters] PageRequest page, string? asset, CancellationToken cancellation)
    {
        var after = page.Cursor<string>();
        await using var db = store.Open();
        var rows = db.Systems.WhereGiven(after, row => row.Name.CompareTo(after) > 0);
        if (!string.IsNullOrEmpty(asset))
        {
            var history = await db.Histories.WhereGiven(asset, row => row.Tag == asset).Select(row => row.History).SingleOrDefaultAsync(cancellation);
            string[] names = [.. history?.Stakes?.Select(stake => stake.System) ?? []];
            rows = rows.Where(row => EF.Parameter(names).Contains(row.Name));
        }

        return page.ToPage(await rows.OrderBy(row => row.Name).Select(row => row.Risk).Take(page.Size + 1).ToListAsync(cancellation), risk => risk, risk => risk.Name);
    }

    private static async Task<Results<Ok<SystemDefinition>, ProblemHttpResult>> GetAsync(string name, ServiceStore<PlannerDb> store, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return await FindAsync(db, name, cancellation) is { } row ? TypedResults.Ok(row.Definition) : Unknown(name);
    }

    private static async Task<Results<Ok<SystemRisk>, ProblemHttpResult>> RiskAsync(string name, ServiceStore<PlannerDb> store, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return await FindAsync(db, name, cancellation) is { } row ? TypedResults.Ok(row.Risk) : Unknown(name);
    }

    private static async Task<SystemDefinition> PutAsync(string name, HttpRequest request, ServiceStore<PlannerDb> store, Replanner replanner, CancellationToken cancellation)
    {
        var body = await request.ReadBytesAsync();
        var given = request.HasJsonContentType() ? Document.ReadJson<SystemDefinition>(body) : Document.ReadYaml<SystemDefinition>(Encoding.UTF8.GetString(body));
        ModelFields.Refuse(SystemRules.Problems(name, given));
        var system = given with { Name = name };
        Structure.Check(system);
        await store.WriteAsync(tx => SystemWriter.DefineAsync(tx, name, system, replanner), cancellation);
        return system;
    }

    private static Task<Results<NoContent, ProblemHttpResult>> DeleteAsync(string name, ServiceStore<PlannerDb> store, Replanner replanner, CancellationToken cancellation) =>
        store.WriteAsync<Results<NoContent, ProblemHttpResult>>(
            async tx =>
            {
                if (await FindAsync(tx.Db, name, cancellation) is not { } old)
                {
                    return Unknown(name);
                }

                await tx.Db.Systems.Where(row => row.Name == name).ExecuteDeleteAsync(cancellation);
                await replanner.RestakeAsync(tx, name, old.Tags(), (_, _) => []);
                tx.Publish(new SystemsChanged(tx.Revision, [], [name]), Partitions.All, isUrgent: true);
                return TypedResults.NoContent();
            },
            cancellation);
}
