using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Degradation.Calibration;

internal static class ModelEndpoints
{
    public static void MapModels(this RouteGroupBuilder api)
    {
        var models = api.MapGroup("/models").WithTags("Conditions");
        models.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List the degradation parameters in force, and where each came from");
        models.MapGet("/history", HistoryAsync).RequireRole(Role.Read).WithSummary("List a fleet model's versions, the newest first");
        models.MapPost("/calibrate", CalibrateAsync).RequireRole(Role.Operate).WithSummary("Learn fleet models again now")
            .WithDescription("Answers with the models in force. The platform is settled again once the new ones have reached every condition.");
    }

    private static async Task<Page<FleetModelVersion>> HistoryAsync(
        ServiceStore<DegradationDb> store, [FromQuery(Name = "class")] string? className, string? indicator, [AsParameters] PageRequest page, CancellationToken cancellation)
    {
        if (string.IsNullOrEmpty(className) || string.IsNullOrEmpty(indicator))
        {
            throw new InvalidInputException("class", "A history is listed for one model. Add ?class=NAME&indicator=NAME.");
        }

        var before = page.Cursor<int?>() ?? int.MaxValue;
        await using var db = store.Open();
        var versions = await db.ModelVersions.Of(className, indicator)
            .Where(row => row.Version < before).OrderByDescending(row => row.Version).Take(page.Size + 1).ToListAsync(cancellation);
        return page.ToPage(versions, row => new FleetModelVersion(row.Since, row.Model), row => row.Version);
    }

    private static async Task<Results<Accepted<Page<FleetModel>>, ProblemHttpResult>> CalibrateAsync(
        ServiceStore<DegradationDb> store, [FromQuery(Name = "class")] string? className, string? indicator, CancellationToken cancellation)
    {
        var models = await store.WriteAsync(
            async tx =>
            {
                var fleets = await tx.Db.Fleets.AsTracking()
                    .WhereGiven(className, fleet => fleet.Class == className)
                    .WhereGiven(indicator, fleet => fleet.Indicator == indicator)
                    .ToListAsync(cancellation);
                fleets.ForEach(fleet => fleet.MakeLearningDue(tx.Now));
                return fleets.ConvertAll(fleet => fleet.Rules.Model);
            },
            cancellation);
        return models.Count > 0
            ? TypedResults.Accepted((string?)null, new Page<FleetModel>(models, Next: null))
            : Problems.NotFound($"No model has the class '{className}' and the indicator '{indicator}'. GET /api/v1/models lists them.");
    }

    private static async Task<Page<FleetModel>> ListAsync(
        ServiceStore<DegradationDb> store,
        [FromQuery(Name = "class")] string? className,
        string? indicator,
        [AsParameters] PageRequest page,
        CancellationToken cancellation)
    {
        var (afterClass, afterIndicator) = page.Cursor<ModelKey>();
        await using var db = store.Open();
        var fleets = await db.Fleets
            .WhereGiven(className, fleet => fleet.Class == className)
            .WhereGiven(indicator, fleet => fleet.Indicator == indicator)
            .WhereGiven(afterClass, fleet => fleet.Class.CompareTo(afterClass) >= 0 && (fleet.Class != afterClass || fleet.Indicator.CompareTo(afterIndicator) > 0))
            .OrderBy(fleet => fleet.Class).ThenBy(fleet => fleet.Indicator)
            .Take(page.Size + 1)
            .ToListAsync(cancellation);
        return page.ToPage(fleets, fleet => fleet.Rules.Model, fleet => new ModelKey(fleet.Class, fleet.Indicator));
    }

    private readonly record struct ModelKey(string Class, string Indicator);
}
