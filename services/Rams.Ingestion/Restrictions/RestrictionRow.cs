using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Track;
using Rams.Hosting.Storage;

namespace Rams.Ingestion.Restrictions;

/// <summary>An entry of the register, beside the columns that it is listed by.</summary>
internal sealed record RestrictionRow(string Id, string? Asset, DateTimeOffset Since, DateTimeOffset? LiftedAt, Restriction Restriction)
{
    public static RestrictionRow Of(Restriction restriction) => new(restriction.Id, restriction.Asset, restriction.Since, restriction.Lifted?.At, restriction);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<RestrictionRow>().ToTable("restrictions");
        table.HasKey(row => row.Id);
        table.Property(row => row.Restriction).AsJson();
    }

    public static async Task<RestrictionRow> SaveAsync(Transaction<IngestionDb> tx, Restriction restriction)
    {
        var row = Of(restriction);
        await tx.UpsertAsync([row]);
        tx.Publish(new RestrictionChanged(tx.Revision, restriction), Partitions.All, isUrgent: false);
        return row;
    }

    /// <summary>With whether it is in force at a time, and what it has cost by then.</summary>
    public Restriction At(DateTimeOffset now) => Restriction with
    {
        Active = Since <= now && !(LiftedAt <= now),
        Cost = Restriction.CostPerDay * Math.Max(0, ((LiftedAt < now ? LiftedAt.Value : now) - Since).TotalDays),
    };
}
