using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Hosting.Storage;

namespace Rams.Ingestion.Differences;

/// <summary>Asks for an indicator that is the difference between an asset's parts to be worked out anew, from one time to another.</summary>
internal sealed record DifferenceRequest(string Asset, string Indicator, long From, long To)
{
    // Far enough from the ends of the scale for a window to be added.
    private const long Always = long.MaxValue / 2;

    // Asked for at every commit of readings, and empty for most railways.
    private static readonly ConditionalWeakTable<object, HashSet<string>> Compared = [];

    public static void Configure(ModelBuilder model) =>
        model.Entity<DifferenceRequest>().ToTable("difference_requests").HasKey(row => new { row.Asset, row.Indicator, row.From, row.To });

    /// <summary>For readings that have come, changed or gone.</summary>
    public static Task FollowAsync(Transaction<IngestionDb> tx, IEnumerable<(SeriesKey Key, long Time)> readings)
    {
        var catalog = tx.Catalog;
        var compared = Compared.GetValue(catalog.Classes, _ =>
            [.. catalog.Classes.Values.SelectMany(entry => entry.Definition.Indicators).Select(indicator => indicator.DifferenceOf).OfType<string>()]);
        return compared.Count == 0 ? Task.CompletedTask : tx.UpsertAsync(
            from reading in readings
            where compared.Contains(reading.Key.Indicator)
            from parent in catalog.FindAsset(reading.Key.Asset)?.AllParents() ?? []
            from indicator in catalog.ClassOf(parent)?.Indicators ?? []
            where indicator.DifferenceOf == reading.Key.Indicator
            group reading.Time by (parent, indicator.Name) into times
            select new DifferenceRequest(times.Key.parent, times.Key.Name, times.Min(), times.Max()));
    }

    /// <summary>For assets whose parts or class have changed.</summary>
    public static Task RequestAsync(Transaction<IngestionDb> tx, IEnumerable<string> assets) => tx.UpsertAsync(
        from tag in assets.Distinct()
        from indicator in tx.Catalog.ClassOf(tag)?.Indicators ?? []
        where indicator.DifferenceOf is not null
        select new DifferenceRequest(tag, indicator.Name, -Always, Always));
}
