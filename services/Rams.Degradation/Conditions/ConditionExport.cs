using Microsoft.AspNetCore.Mvc;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Degradation.Conditions;

internal static class ConditionExport
{
    private static readonly (string, Func<Condition, object?>)[] Columns =
    [
        ("asset", row => row.Asset),
        ("class", row => row.Class),
        ("indicator", row => row.Indicator),
        ("unit", row => row.Unit),
        ("asOf", row => row.AsOf),
        ("lastValue", row => row.LastValue),
        ("zone", row => RamsJson.Name(row.Zone)),
        ("behaviour", row => RamsJson.Name(row.Behaviour)),
        ("level", row => row.Level),
        ("levelSd", row => row.LevelSd),
        ("drift", row => row.Drift),
        ("driftSd", row => row.DriftSd),
        ("clockUnit", row => row.ClockUnit),
        ("remainingLifeP05", row => row.RemainingLife.P05),
        ("remainingLifeP50", row => row.RemainingLife.P50),
        ("remainingLifeP95", row => row.RemainingLife.P95),
        ("remainingDaysP05", row => row.RemainingDays?.P05),
        ("remainingDaysP50", row => row.RemainingDays?.P50),
        ("remainingDaysP95", row => row.RemainingDays?.P95),
        ("readings", row => row.Readings),
        ("restoredAt", row => row.RestoredAt),
        ("restorations", row => row.Restorations),
        ("fastProgressionSince", row => row.FastProgressionSince),
        ("anomalySince", row => row.Anomaly?.Since),
        ("note", row => row.Note),
    ];

    public static void MapConditionExport(this RouteGroupBuilder api) => api.MapFlatExport("conditions", ExportAsync);

    private static Task<IResult> ExportAsync(
        ServiceStore<DegradationDb> store,
        string? asset,
        string? indicator,
        [FromQuery(Name = "class")] string? className,
        string? zone,
        string? order,
        [AsParameters] AssetScope scope,
        CancellationToken cancellation) =>
        FlatExport.OfAsync("conditions", page => ConditionEndpoints.ListAsync(store, asset, indicator, className, zone, order, scope, page, cancellation), Columns);
}
