using System.Collections.Immutable;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Messaging;

/// <summary>A service's one row that counts the distinct events it has received. It never decides whether an event is handled.</summary>
internal sealed class Receipts
{
    public int Id { get; init; } = 1;

    public ImmutableDictionary<string, SequenceSet> Topics { get; set; } = [];

    public static async Task<Receipts> LockAsync(Database database, ServiceDb db, CancellationToken cancellation)
    {
        var query = database.Locking(new Statement($"SELECT topics FROM {db.TableOf<Receipts>()}"));
        var topics = await database.QueryAsync(db, query, row => row.GetString(0), cancellation);
        return new Receipts { Topics = JsonColumns.Read<ImmutableDictionary<string, SequenceSet>>(topics[0]) };
    }

    public void Note(Envelope envelope) => Topics = Topics.SetItem(envelope.Topic, Topics.GetValueOrDefault(envelope.Topic, SequenceSet.Empty).With(envelope.Sequence));

    public Statement Saving(ServiceDb db) => new($"UPDATE {db.TableOf<Receipts>()} SET topics = $1", JsonColumns.Write(Topics));

    public static void Configure(ModelBuilder model)
    {
        var receipts = model.Entity<Receipts>().ToTable("receipts");
        receipts.Property(row => row.Id).ValueGeneratedNever();
        receipts.Property(row => row.Topics).AsJson();
    }
}

/// <summary>The sequence numbers seen: all up to <paramref name="Highest"/> but for the <paramref name="Gaps"/>.</summary>
internal sealed record SequenceSet(long Highest, ImmutableList<SequenceSet.Gap> Gaps)
{
    public static SequenceSet Empty { get; } = new(0, []);

    public long Count() => Highest - Gaps.Sum(gap => gap.Last - gap.First + 1);

    public SequenceSet With(long sequence)
    {
        if (sequence > Highest)
        {
            return new SequenceSet(sequence, sequence == Highest + 1 ? Gaps : Gaps.Add(new Gap(Highest + 1, sequence - 1)));
        }

        if (Gaps.Find(gap => gap.First <= sequence && sequence <= gap.Last) is not { } filled)
        {
            return this;
        }

        Gap[] sides = [filled with { Last = sequence - 1 }, filled with { First = sequence + 1 }];
        return this with { Gaps = Gaps.Remove(filled).AddRange(sides.Where(side => side.First <= side.Last)) };
    }

    internal sealed record Gap(long First, long Last);
}
