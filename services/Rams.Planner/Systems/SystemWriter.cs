using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Systems;
using Rams.Hosting.Storage;
using Rams.Planner.Plans;

namespace Rams.Planner.Systems;

/// <summary>Stores the definitions of systems, as the writer of all partitions.</summary>
internal static class SystemWriter
{
    public static async Task DefineAsync(Transaction<PlannerDb> tx, string name, SystemDefinition system, Replanner replanner)
    {
        var old = await tx.Db.Set<SystemRow>().SingleOrDefaultAsync(row => row.Name == name, tx.Cancellation);
        if (old is not null && RamsJson.AreSame(old.Definition, system))
        {
            return;
        }

        var row = new SystemRow(name, system, tx.Revision, tx.Revision, SystemRow.AtOnce, Assessed: 0, Assessment.Pending(name, system), old?.Announced ?? []);
        await tx.UpsertAsync([row]);

        // A stake of nothing marks a new member, so that its changes reach the system. The others keep theirs until the assessment.
        await replanner.RestakeAsync(tx, name, [.. row.Tags().Union(old?.Tags() ?? [])], (tag, before) => system.Events
            .Where(bound => bound.Asset == tag).Select(bound => bound.FailureMode).OfType<string>()
            .Select(mode => before.Find(stake => stake.FailureMode == mode) ?? new Stake(name, mode)));
    }

    /// <summary>Has every system name its assets by their new tags.</summary>
    public static async Task FollowAsync(Transaction<PlannerDb> tx, IEnumerable<RegisterChange> changes, Replanner replanner)
    {
        foreach (var change in changes.Where(change => change.Action is RegisterAction.RenameAsset or RegisterAction.MergeAssets).OrderBy(change => change.Revision))
        {
            foreach (var row in (await tx.Db.Set<SystemRow>().ToListAsync(tx.Cancellation)).Where(row => row.Tags().Contains(change.Subject)))
            {
                var events = row.Definition.Events.Select(bound => bound.Asset == change.Subject ? bound with { Asset = change.To } : bound);
                await DefineAsync(tx, row.Name, row.Definition with { Events = [.. events] }, replanner);
            }
        }
    }
}
