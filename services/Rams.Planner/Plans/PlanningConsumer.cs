using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Conditions;
using Rams.Contracts.Records;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;
using Rams.Planner.Assets;

namespace Rams.Planner.Plans;

/// <summary>Replans the assets that events name at once, and leaves whole classes to <see cref="ClassReplanJob"/>.</summary>
internal sealed class PlanningConsumer(Replanner replanner) : IEventConsumer<PlannerDb>
{
    public async Task HandleAsync(Transaction<PlannerDb> tx, EventBatch events)
    {
        var models = await NewerModelsAsync(tx, events.Of<ModelChanged>());
        await tx.UpsertAsync(models);
        await tx.UpsertAsync(events.ChangedClasses.Union(models.Select(row => row.Class)).Select(ClassReplan.FromStart));

        var conditions = events.Of<ConditionsChanged>()
            .SelectMany(changed => changed.Conditions, (changed, condition) => (changed.Revision, Condition: condition))
            .ToLookup(item => item.Condition.Asset);
        var maintenance = events.Of<MaintenanceRecorded>().SelectMany(recorded => recorded.Records).ToLookup(record => record.Asset);
        var tags = events.ChangedAssets.Union(conditions.Select(asset => asset.Key)).Union(maintenance.Select(asset => asset.Key));
        foreach (var slice in tags.Chunk(Replanner.SliceSize))
        {
            await replanner.ReplanAsync(tx, slice, Note);
        }

        bool Note(AssetRow row)
        {
            var changed = false;
            foreach (var (revision, condition) in conditions[row.Tag])
            {
                changed |= row.History.Note(revision, condition);
            }

            foreach (var record in maintenance[row.Tag])
            {
                changed |= row.History.Note(record);
            }

            return changed;
        }
    }

    private static async Task<List<ModelRow>> NewerModelsAsync(Transaction<PlannerDb> tx, IEnumerable<ModelChanged> events)
    {
        var arrived = events
            .OrderByDescending(changed => changed.Revision)
            .Select(changed => new ModelRow(changed.Model.Class, changed.Model.Indicator, changed.Revision, changed.Model))
            .DistinctBy(row => (row.Class, row.Indicator))
            .ToList();
        if (arrived.Count == 0)
        {
            return arrived;
        }

        var known = await tx.Db.Models
            .Select(row => new { row.Class, row.Indicator, row.Revision })
            .ToDictionaryAsync(row => (row.Class, row.Indicator), row => row.Revision, tx.Cancellation);
        return arrived.FindAll(row => row.Revision > known.GetValueOrDefault((row.Class, row.Indicator), long.MinValue));
    }
}
