using Microsoft.EntityFrameworkCore;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Calibration;

/// <summary>The rules of every fleet, kept between transactions. Their counters are out of date, and nothing may change them.</summary>
internal sealed class FleetsInForce
{
    private readonly CatalogCache<Dictionary<(string? Class, string Indicator), Fleet>> cache = new();

    public async Task<IReadOnlyDictionary<(string? Class, string Indicator), Fleet>> GetAsync(Transaction<DegradationDb> tx) =>
        await cache.GetAsync(tx, () => tx.Db.Fleets.ToDictionaryAsync(fleet => ((string?)fleet.Class, fleet.Indicator), tx.Cancellation));
}
