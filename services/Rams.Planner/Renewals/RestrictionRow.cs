using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Definitions;
using Rams.Contracts.Track;
using Rams.Hosting.Storage;
using Rams.Planner.Assets;

namespace Rams.Planner.Renewals;

/// <summary>The planner's copy of a restriction that has a cost.</summary>
internal sealed record RestrictionRow(string Id, long Revision, DateTimeOffset? LiftedAt, Restriction Restriction)
{
    private static readonly TimeSpan Year = TimeSpan.FromDays(Quantity.DaysPerYear);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<RestrictionRow>().ToTable("restrictions");
        table.HasKey(row => row.Id);
        table.Property(row => row.Restriction).AsJson();
    }

    public static async Task SaveAsync(Transaction<PlannerDb> tx, IEnumerable<RestrictionChanged> events)
    {
        foreach (var (revision, restriction) in events.Where(changed => changed.Restriction.CostPerDay > 0))
        {
            if (!await tx.Db.Set<RestrictionRow>().AnyAsync(row => row.Id == restriction.Id && row.Revision >= revision, tx.Cancellation))
            {
                await tx.UpsertAsync([new RestrictionRow(restriction.Id, revision, restriction.Lifted?.At, restriction)]);
                tx.OutdateCaches();
            }
        }
    }

    /// <summary>Leaves out those that were lifted long before the last one was.</summary>
    public static async Task<List<Restriction>> RecentAsync(PlannerDb db, CancellationToken cancellation)
    {
        var since = await db.Set<RestrictionRow>().MaxAsync(row => row.LiftedAt, cancellation) - (2 * Year);
        return await db.Set<RestrictionRow>().Where(row => row.LiftedAt == null || row.LiftedAt > since).OrderBy(row => row.Id).Select(row => row.Restriction).ToListAsync(cancellation);
    }

    /// <summary>An asset's share of what restrictions have cost in the year up to a day.</summary>
    public static double YearlyCostOf(AssetFacts facts, DateTimeOffset today)
    {
        var from = AssetHistory.Later(today - Year, facts.InService());
        return facts.Restrictions.Sum(restriction => ShareOf(restriction, facts) is > 0 and var share
            ? share * restriction.CostPerDay * Math.Max(0, ((restriction.Lifted?.At < today ? restriction.Lifted.At : today) - AssetHistory.Later(from, restriction.Since))?.TotalDays ?? 0) ?? 0
            : 0);
    }

    // Of the assets on a stretch, those answer for it that are past a limit, or have had to be restored since it began.
    private static double ShareOf(Restriction restriction, AssetFacts facts)
    {
        if (restriction is not { Asset: null, FromKm: { } from, ToKm: { } to })
        {
            return restriction.Asset == facts.Asset.Tag ? 1 : 0;
        }

        var (place, stretch) = (facts.Asset.Location, new KmRange(from, to));
        if (place?.Line != restriction.Line || (restriction.Track ?? place?.Track) != place?.Track || KmRange.Of(place) is not { } own || !own.Meets(stretch))
        {
            return 0;
        }

        var isCause = facts.History.Conditions.Values.Any(condition => condition.IsInBreach()) || facts.History.Restored.Values.Any(time => time >= restriction.Since);
        return !isCause ? 0 : stretch.Length == 0 || own.Length == 0 ? 1 : own.Within(stretch).Length / stretch.Length;
    }
}
