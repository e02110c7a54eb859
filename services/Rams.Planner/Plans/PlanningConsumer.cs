using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Track;
using Rams.Contracts.Work;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;
using Rams.Planner.Assets;
using Rams.Planner.Programmes;
using Rams.Planner.Renewals;
using Rams.Planner.Systems;

namespace Rams.Planner.Plans;

/// <summary>Replans the assets that events name at once, and leaves whole classes to <see cref="ClassReplanJob"/>.</summary>
internal sealed class PlanningConsumer(Replanner replanner) : IEventConsumer<PlannerDb>
{
    public async Task HandleAsync(Transaction<PlannerDb> tx, EventBatch events)
    {
        var models = await NewerModelsAsync(tx, events.Of<ModelChanged>());
        await tx.UpsertAsync(models);
        await ClassReplan.RequestAsync(tx, events.ChangedClasses, PlanCause.Class);
        await ClassReplan.RequestAsync(tx, models.ConvertAll(row => row.Class), PlanCause.Model);

        await RestrictionRow.SaveAsync(tx, events.Of<RestrictionChanged>());
        await OrderRow.SaveAsync(tx, events.Of<WorkOrdersChanged>());
        await SystemWriter.FollowAsync(tx, events.Of<RegisterChange>(), replanner);

        var byAsset = new AssetEvents(events);
        await replanner.ReplanAsync(tx, [.. byAsset.All], byAsset.Note, events.IsUrgent);
        if (byAsset.Replaced is { Count: > 0 } replaced)
        {
            await tx.Db.Failures.Where(row => EF.Parameter(replaced).Contains(row.Asset)).ExecuteDeleteAsync(tx.Cancellation);
        }

        await tx.UpsertAsync(byAsset.NewFailures.Select(record => new FailureRow(record.Asset, record.FailureMode, record.Time)).Distinct());
        var formerClasses = events.ChangedAssets.Select(tag => events.CatalogBefore.FindAsset(tag)?.Class);
        EvidenceRequest.Add(tx, byAsset.Recorded.Select(tag => tx.Catalog.FindAsset(tag)?.Class).Concat(formerClasses).OfType<string>());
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
