using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Conditions;
using Rams.Contracts.Plans;
using Rams.Contracts.Track;
using Rams.Planner.Renewals;

namespace Rams.Planner.Assets;

/// <summary>What all assets of each class are planned from, beside its definition.</summary>
/// <param name="Models">By class, then by indicator.</param>
/// <param name="Causes">Why the classes that await replanning do so.</param>
internal sealed record ClassInputs(
    Dictionary<string, Dictionary<string, FleetModel>> Models,
    Dictionary<string, List<FailureEvidence>> Evidence,
    Dictionary<string, IReadOnlyList<PlanCause>> Causes,
    List<Restriction> Restrictions)
{
    public static async Task<ClassInputs> LoadAsync(PlannerDb db, CancellationToken cancellation)
    {
        var models = (await db.Models.ToListAsync(cancellation)).GroupBy(row => row.Class);
        var evidence = (await db.Evidence.ToListAsync(cancellation)).GroupBy(row => row.Class);
        return new ClassInputs(
            models.ToDictionary(ofClass => ofClass.Key, ofClass => ofClass.ToDictionary(row => row.Indicator, row => row.Model)),
            evidence.ToDictionary(ofClass => ofClass.Key, ofClass => ofClass.ToList()),
            await db.Replans.ToDictionaryAsync(replan => replan.Class, replan => replan.Causes, cancellation),
            await RestrictionRow.RecentAsync(db, cancellation));
    }
}
