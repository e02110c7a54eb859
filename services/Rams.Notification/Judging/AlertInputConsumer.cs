using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Systems;
using Rams.Contracts.Work;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;
using Rams.Notification.Orders;
using Rams.Notification.Plans;
using Rams.Notification.Series;
using Rams.Notification.Systems;

namespace Rams.Notification.Judging;

/// <summary>Judges the assets and systems that new conditions, plans, assessments or definitions concern.</summary>
internal sealed class AlertInputConsumer : IEventConsumer<NotificationDb>
{
    public async Task HandleAsync(Transaction<NotificationDb> tx, EventBatch events)
    {
        var renamed = await Renames.FollowAsync(tx, events.Of<RegisterChange>());
        await OrderFeed.FollowAsync(tx, events.Of<WorkOrdersChanged>());
        await SystemAlerts.JudgeAsync(tx, events.Of<SystemsChanged>());
        var series = events.Of<ConditionsChanged>()
            .SelectMany(changed => changed.Conditions, (changed, condition) => SeriesRow.Of(changed.Revision, condition, tx.Now))
            .Concat(events.Of<ConditionsChanged>().SelectMany(changed => changed.Removed, (changed, key) => SeriesRow.Removed(changed.Revision, key)))
            .ToLookup(row => row.Asset);
        var plans = events.Of<PlansChanged>().SelectMany(changed => PlanRow.Of(PlanTopic.Plan, changed.Revision, changed.Plans, changed.Removed))
            .Concat(events.Of<OverdueChanged>().SelectMany(changed => PlanRow.Of(PlanTopic.Overdue, changed.Revision, changed.Overdue, changed.Cleared)))
            .ToLookup(row => row.Asset);
        await new AlertEvaluator(tx) { ArrivedSeries = series, ArrivedPlans = plans }.RunAsync(events.ChangedAssets.Union(renamed));
        await ClassPass.RequestAsync(tx, events.ChangedClasses);
    }
}
