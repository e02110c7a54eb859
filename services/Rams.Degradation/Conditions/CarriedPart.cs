using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Definitions;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Conditions;

/// <summary>A part that has been fitted to a carrier at some time. The catalog can be searched by present parents only.</summary>
internal sealed record CarriedPart(string Carrier, string Part)
{
    public static void Configure(ModelBuilder model) => model.Entity<CarriedPart>().ToTable("carried_parts").HasKey(row => new { row.Carrier, row.Part });

    /// <summary>A row that a withdrawn fitment leaves behind costs a look, and changes no result.</summary>
    public static Task RecordAsync(Transaction<DegradationDb> tx, IEnumerable<Asset> assets) =>
        tx.UpsertAsync(assets.Where(asset => asset.Placements is not null).SelectMany(asset => asset.AllParents(), (asset, parent) => new CarriedPart(parent, asset.Tag)).Distinct());

    /// <summary>Every part that lies under these assets, or once did.</summary>
    public static async Task<HashSet<string>> EverUnderAsync(Transaction<DegradationDb> tx, IEnumerable<string> carriers)
    {
        var parts = new HashSet<string>();
        for (var level = carriers.ToArray(); level.Length > 0;)
        {
            var above = level;
            var present = await tx.Db.PartsUnderAsync(above, tx.Cancellation);
            var former = await tx.Db.Set<CarriedPart>().Where(row => EF.Parameter(above).Contains(row.Carrier)).Select(row => row.Part).ToListAsync(tx.Cancellation);
            level = [.. present.Select(part => part.Tag).Concat(former).Where(parts.Add)];
        }

        return parts;
    }
}
