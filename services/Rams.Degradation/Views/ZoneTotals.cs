using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Hosting.Status;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Views;

internal sealed class ZoneTotals(ServiceStore<DegradationDb> store) : ITotalsSource
{
    public string Service => store.Service;

    public async Task<IReadOnlyList<Total>?> TotalsAsync(CancellationToken cancellation)
    {
        var places = await FleetViewEndpoints.SummariseAsync(store, className: null, line: null, cancellation);
        var values =
            from place in places.Items
            from count in new (Zone Zone, int Assets)[] { (Zone.Normal, place.Normal), (Zone.Alert, place.Alert), (Zone.Maintenance, place.Maintenance), (Zone.Failure, place.Failure) }
            select new TotalValue([place.Class, place.Line ?? "", RamsJson.Name(count.Zone)], count.Assets);
        return [new Total("rams_assets", "Measured assets in use, by the worst zone of their indicators", ["class", "line", "zone"], [.. values])];
    }
}
