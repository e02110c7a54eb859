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
    public static void MapModels(this RouteGroupBuilder api) => api.MapGet("/models", ListAsync)
        .RequireRole(Role.Read)
        .WithTags("Conditions")
        .WithSummary("List the degradation parameters in force, and where each came from");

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
