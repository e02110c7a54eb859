using Rams.Contracts;
using Rams.Contracts.Plans;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Planner.Assets;

namespace Rams.Planner.Plans;

internal static class PlanExport
{
    private static readonly (string, Func<Plan, object?>)[] Columns =
    [
        ("asset", row => row.Asset),
        ("class", row => row.Class),
        ("failureMode", row => row.FailureMode),
        ("indicator", row => row.Indicator),
        ("task", row => RamsJson.Name(row.Task)),
        ("nextDue", row => row.NextDue),
        ("overdue", row => row.Overdue),
        ("intervalDays", row => row.IntervalDays),
        ("intervalUsage", row => row.IntervalUsage),
        ("usageUnit", row => row.UsageUnit),
        ("maintenanceLimit", row => row.MaintenanceLimit),
        ("costPerYear", row => row.CostPerYear),
        ("failuresPerYear", row => row.FailuresPerYear),
        ("pllPerYear", row => row.PllPerYear),
        ("pfd", row => row.Pfd),
        ("riskAboveTolerance", row => row.RiskAboveTolerance),
        ("bindingConstraint", row => row.BindingConstraint is { } constraint ? RamsJson.Name(constraint) : null),
        ("reason", row => row.Reason),
    ];

    public static void MapPlanExport(this RouteGroupBuilder api) => api.MapFlatExport("plans", ExportAsync);

    private static Task<IResult> ExportAsync(
        ServiceStore<PlannerDb> store,
        FleetLoader loader,
        Planning planning,
        TimeProvider clock,
        [AsParameters] PlanQuery query,
        [AsParameters] AssetScope scope,
        CancellationToken cancellation) =>
        FlatExport.OfAsync("plans", page => PlanEndpoints.ListAsync(store, loader, planning, clock, page, query, scope, cancellation), Columns);
}
