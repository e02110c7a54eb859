using Microsoft.EntityFrameworkCore;

namespace Rams.Ingestion.Readings;

/// <summary>Readings as they were accepted, many series to a row, until they are moved into chunks by series.</summary>
internal sealed record JournalEntry(long Revision, int Part, byte[] Packed)
{
    public static void Configure(ModelBuilder model) => model.Entity<JournalEntry>().ToTable("reading_journal").HasKey(entry => new { entry.Revision, entry.Part });
}

/// <summary>The journal's one row of totals, from which a replica learns what the others have written.</summary>
/// <param name="Readings">All readings stored, in the journal and in chunks.</param>
/// <param name="Appended">The revision that last added to the journal.</param>
/// <param name="Emptied">The revision that last moved the journal into chunks.</param>
internal sealed record JournalState(long Readings, long Appended, long Emptied)
{
    public static JournalState Initial { get; } = new(0, 0, 0);

    public int Id { get; init; } = 1;

    public static void Configure(ModelBuilder model) => model.Entity<JournalState>().ToTable("reading_journal_state").Property(state => state.Id).ValueGeneratedNever();
}
