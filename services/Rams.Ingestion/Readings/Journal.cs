using Microsoft.EntityFrameworkCore;
using Rams.Hosting.Storage;

namespace Rams.Ingestion.Readings;

/// <summary>Readings as they were accepted, many series to a row, until they are moved into chunks by series.</summary>
internal sealed record JournalEntry(long Revision, int Part, byte[] Packed)
{
    public static void Configure(ModelBuilder model) => model.Entity<JournalEntry>().ToTable("reading_journal").HasKey(entry => new { entry.Revision, entry.Part });
}

/// <summary>The journal's one row of totals, from which a replica learns what the others have written.</summary>
/// <param name="Readings">All readings stored, in the journal and in chunks.</param>
/// <param name="Appended">The revision that last added to the journal.</param>
/// <param name="Emptied">The revision that last moved readings into chunks.</param>
internal sealed record JournalState(long Readings, long Appended, long Emptied)
{
    public static JournalState Initial { get; } = new(0, 0, 0);

    public int Id { get; init; } = 1;

    /// <summary>For each partition, the revision up to which its readings are in chunks.</summary>
    public IReadOnlyList<long> Moved { get; init; } = new long[Partitions.Total];

    /// <summary>The entries up to this revision hold nothing that is not in chunks, and are deleted.</summary>
    public long AllMoved() => Moved.Min();

    public bool IsSameAs(JournalState other) => (Readings, Appended, Emptied) == (other.Readings, other.Appended, other.Emptied);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<JournalState>().ToTable("reading_journal_state");
        table.Property(state => state.Id).ValueGeneratedNever();
        table.Property(state => state.Moved).AsJson();
    }
}
