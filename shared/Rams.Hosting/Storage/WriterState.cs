using System.Collections.Immutable;
using System.Data.Common;

namespace Rams.Hosting.Storage;

/// <summary>A service's one bookkeeping row. Each write locks it just before its commit, which puts commits in order.</summary>
internal sealed class WriterState
{
    public int Id { get; init; } = 1;

    public long Revision { get; set; }

    /// <summary>The last revision that changed a class, an asset or a model.</summary>
    public long CatalogRevision { get; set; }

    /// <summary>How many events have been published, by topic.</summary>
    public ImmutableDictionary<string, long> Published { get; set; } = [];

    public static Statement Reading(ServiceDb db) => new($"SELECT revision, catalog_revision, published FROM {db.TableOf<WriterState>()}");

    public static WriterState Read(DbDataReader row) => new()
    {
        Revision = row.GetInt64(0),
        CatalogRevision = row.GetInt64(1),
        Published = JsonColumns.Read<ImmutableDictionary<string, long>>(row.GetString(2)),
    };

    public long NextSequence(string topic)
    {
        Published = Published.SetItem(topic, Published.GetValueOrDefault(topic) + 1);
        return Published[topic];
    }

    public Statement Saving(ServiceDb db) =>
        new($"UPDATE {db.TableOf<WriterState>()} SET revision = $1, catalog_revision = $2, published = $3", Revision, CatalogRevision, JsonColumns.Write(Published));

    public static void Configure(ModelBuilder model)
    {
        var writerState = model.Entity<WriterState>().ToTable("ledger");
        writerState.Property(row => row.Id).ValueGeneratedNever();
        writerState.Property(row => row.Published).AsJson();
    }
}
