using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;
using Rams.Planner.Assets;

namespace Rams.Planner.Plans;

/// <summary>Replans the assets that events name at once, and leaves whole classes to <see cref="ClassReplanJob"/>.</summary>
internal sealed class PlanningConsumer(Replanner replanner) : IEventConsumer<PlannerDb>
{
    /// <summary>No limit alert waits for a plan.</summary>
    public TimeSpan Rest => TimeSpan.FromMilliseconds(250);

    public async Task HandleAsync(Transaction<PlannerDb> tx, EventBatch events)
    {
        var models = await NewerModelsAsync(tx, events.Of<ModelChanged>());
        await tx.UpsertAsync(models);
        await ClassReplan.RequestAsync(tx, events.ChangedClasses, PlanCause.Class);
        await ClassReplan.RequestAsync(tx, models.ConvertAll(row => row.Class), PlanCause.Model);

        var defined = events.ChangedAssets.ToHashSet();
        var conditions = events.Of<ConditionsChanged>()
            .SelectMany(changed => changed.Conditions, (changed, condition) => (changed.Revision, Condition: condition))
            .ToLookup(item => item.Condition.Asset);
        var removed = events.Of<ConditionsChanged>()
            .SelectMany(changed => changed.Removed, (changed, series) => (changed.Revision, Series: series))
            .ToLookup(item => item.Series.Asset);
        var maintenance = events.Of<MaintenanceRecorded>()
            .SelectMany(recorded => recorded.Records, (recorded, record) => (recorded.Revision, Record: record))
            .ToLookup(item => item.Record.Asset);
        var failures = events.Of<FailuresRecorded>()
            .SelectMany(recorded => recorded.Records, (recorded, record) => (recorded.Revision, Record: record))
            .ToLookup(item => item.Record.Asset);
        var restated = events.Of<RecordsRestated>().OrderByDescending(records => records.Revision).DistinctBy(records => records.Asset).ToDictionary(records => records.Asset);
        var recorded = defined.Union(maintenance.Select(asset => asset.Key)).Union(failures.Select(asset => asset.Key)).Union(restated.Keys).ToList();
        var (replaced, newFailures) = (new List<string>(), new List<FailureRecord>());
        foreach (var slice in recorded.Union(conditions.Select(asset => asset.Key)).Union(removed.Select(asset => asset.Key)).Chunk(Replanner.SliceSize))
        {
            await replanner.ReplanAsync(tx, slice, Note);
        }

        if (recorded.Count > 0)
        {
            await tx.Db.Failures.Where(row => EF.Parameter(replaced).Contains(row.Asset)).ExecuteDeleteAsync(tx.Cancellation);
            await tx.UpsertAsync(newFailures.Select(record => new FailureRow(record.Asset, record.FailureMode, record.Time)).Distinct());
            await ClassReplan.RequestAsync(tx, await FailureEvidence.UpdateAsync(tx), PlanCause.Failures);
        }

        // Counted rather than searched, since every item must be noted.
        List<PlanCause> Note(AssetRow row)
        {
            var causes = new List<PlanCause>();
            Add(PlanCause.Asset, defined.Contains(row.Tag) ? 1 : 0);
            var withdrawn = removed[row.Tag].Count(item => row.History.NoteRemoval(item.Revision, item.Series.Indicator));
            Add(PlanCause.Reading, withdrawn + conditions[row.Tag].Count(item => row.History.Note(item.Revision, item.Condition)));
            var statement = restated.GetValueOrDefault(row.Tag) is { } records && row.History.Note(records) ? records : null;
            if (statement is not null)
            {
                replaced.Add(row.Tag);
                newFailures.AddRange(statement.Failures);
            }

            var failed = failures[row.Tag].Where(item => item.Revision > row.History.Restated).ToList();
            newFailures.AddRange(failed.Select(item => item.Record));
            var worked = maintenance[row.Tag].Where(item => item.Revision > row.History.Restated);
            Add(PlanCause.Maintenance, (statement is null ? 0 : 1) + worked.Count(item => row.History.Note(item.Record, UnixMicroseconds.ToTime(item.Revision))));
            Add(PlanCause.Failures, failed.Count(item => row.History.Note(item.Record, UnixMicroseconds.ToTime(item.Revision))));
            return causes;

            void Add(PlanCause cause, int news)
            {
                if (news > 0)
                {
                    causes.Add(cause);
                }
            }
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
