using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Systems;
using Rams.Hosting.Storage;

namespace Rams.Planner.Systems;

/// <summary>A stored system with its latest assessment.</summary>
/// <param name="Defined">The revision of its definition.</param>
/// <param name="Touched">Rises whenever one of its assets is replanned.</param>
/// <param name="DueAt">When to assess it again: the next day, or <see cref="AtOnce"/>.</param>
/// <param name="Assessed">The revision of the assessment. The oldest goes first, so that a busy system holds up no other.</param>
/// <param name="Announced">As last published; empty before the first time.</param>
internal sealed record SystemRow(string Name, SystemDefinition Definition, long Defined, long Touched, DateTimeOffset DueAt, long Assessed, SystemRisk Risk, IReadOnlyList<SystemNotice> Announced)
{
    /// <summary>Past by every replica's clock.</summary>
    public static readonly DateTimeOffset AtOnce = DateTimeOffset.UnixEpoch;

    public static void Configure(ModelBuilder model)
    {
        var rows = model.Entity<SystemRow>().ToTable("systems");
        rows.HasKey(row => row.Name);
        rows.HasIndex(row => row.DueAt);
        rows.Property(row => row.Definition).AsJson();
        rows.Property(row => row.Risk).AsJson();
        rows.Property(row => row.Announced).AsJson();
    }

    /// <summary>Has the systems assessed again. A system spans partitions, so its row is written at the commit.</summary>
    public static void Touch(Transaction<PlannerDb> tx, IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            tx.ExecuteAtCommit(new Statement($"UPDATE {tx.Db.TableOf<SystemRow>()} SET touched = touched + 1, due_at = $1 WHERE name = $2", AtOnce, name));
        }
    }

    public string[] Tags() => [.. Definition.Events.Select(given => given.Asset).OfType<string>().Distinct()];
}
