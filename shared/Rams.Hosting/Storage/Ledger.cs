using System.Collections.Immutable;

namespace Rams.Hosting.Storage;

/// <summary>A service's one bookkeeping row. Holding its row lock makes a transaction the service's only writer.</summary>
internal sealed class Ledger
{
    public int Id { get; init; } = 1;

    public long Revision { get; set; }

    /// <summary>The last revision that changed a class or an asset.</summary>
    public long CatalogRevision { get; set; }

    /// <summary>How many events have been published, by topic.</summary>
    public ImmutableDictionary<string, long> Published { get; set; } = [];

    public static void Configure(ModelBuilder model)
    {
        var ledger = model.Entity<Ledger>().ToTable("ledger");
        ledger.Property(row => row.Id).ValueGeneratedNever();
        ledger.Property(row => row.Published).AsJson();
    }
}
