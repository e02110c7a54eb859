using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Plans;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;

namespace Rams.Planner.Plans;

/// <summary>Compares assets' plans with what was announced of them, and collects what there is to store and publish.</summary>
internal sealed class PlanChanges(DateTimeOffset now)
{
    private readonly List<DueRow> dues = [];
    private readonly List<ChangeRow> history = [];
    private readonly List<PlanNotice> changed = [];
    private readonly List<PlanKey> removed = [];
    private readonly List<PlanNotice> overdue = [];
    private readonly List<PlanKey> cleared = [];

    /// <param name="redrafted">The failure modes that were drafted again; null for all. The others' plans stand.</param>
    /// <returns>What to remember of the asset's plans.</returns>
    public List<Announcement> Compare(string tag, IReadOnlyList<Announcement> announced, List<Draft> drafts, List<string>? redrafted, IReadOnlyList<PlanCause> causes)
    {
        var next = new List<Announcement>(announced.Count);
        foreach (var old in announced)
        {
            if (redrafted?.Contains(old.FailureMode) is false)
            {
                next.Add(old);
            }
            else if (drafts.Find(draft => draft.Plan.FailureMode == old.FailureMode) is { } draft)
            {
                next.Add(Compare(old, draft, causes));
            }
            else
            {
                Withdraw(tag, old, causes);
            }
        }

        var added = drafts.Where(draft => !announced.Any(old => old.FailureMode == draft.Plan.FailureMode));
        next.AddRange(added.Select(draft => Compare(old: null, draft, causes)));
        return next;
    }

    public async Task SaveAsync(Transaction<PlannerDb> tx, bool isUrgent)
    {
        await tx.UpsertAsync(dues);
        await tx.UpsertAsync(history);
        foreach (var ofMode in removed.GroupBy(key => key.FailureMode, key => key.Asset))
        {
            var (mode, assets) = (ofMode.Key, ofMode.ToArray());
            await tx.Db.Dues.Where(row => row.FailureMode == mode && EF.Parameter(assets).Contains(row.Asset)).ExecuteDeleteAsync(tx.Cancellation);
        }

        tx.PublishByPartition(changed, plan => plan.Asset, plans => new PlansChanged(tx.Revision, plans, []), isUrgent);
        tx.PublishByPartition(removed, key => key.Asset, keys => new PlansChanged(tx.Revision, [], keys), isUrgent);
        tx.PublishByPartition(overdue, plan => plan.Asset, plans => new OverdueChanged(tx.Revision, plans, []), isUrgent);
        tx.PublishByPartition(cleared, key => key.Asset, keys => new OverdueChanged(tx.Revision, [], keys), isUrgent);
    }

    private static PlanNotice NoticeOf(Plan plan) => new(plan.Asset, plan.Class, plan.FailureMode, plan.Indicator, Announcement.SummaryOf(plan)) { Failure = plan.Failure };

    private static DueRow DueOf(string tag, Announcement plan) =>
        new(tag, plan.FailureMode, plan.Class, plan.Published.Task, plan.NextDue ?? DueRow.Never, plan.Overdue) { IntervalDays = plan.Published.IntervalDays };

    private Announcement Compare(Announcement? old, Draft draft, IReadOnlyList<PlanCause> causes)
    {
        var plan = draft.Plan;
        var isOverdue = plan.NextDue <= now;
        Announcement next;
        if (old is null || old.IsOutdatedBy(draft))
        {
            var notice = NoticeOf(plan);
            changed.Add(notice);
            Enter(plan.Asset, plan.FailureMode, old, notice.Summary, causes);
            next = new Announcement(plan.Class, plan.FailureMode, notice.Summary, plan.NextDue, isOverdue, (old?.Changes ?? 0) + 1) { Failure = plan.Failure };
        }
        else
        {
            next = old with { NextDue = plan.NextDue, Overdue = isOverdue };
        }

        // An overdue alert names the day, so it follows even a small move, such as one back from a corrected reading.
        var isAnotherDay = draft.WaitDays > 0 && old?.NextDue?.UtcDateTime.Date != plan.NextDue?.UtcDateTime.Date;
        if (isOverdue && (old is not { Overdue: true } || old.Changes != next.Changes || isAnotherDay))
        {
            overdue.Add(NoticeOf(plan));
        }
        else if (!isOverdue && old is { Overdue: true })
        {
            cleared.Add(new PlanKey(plan.Asset, plan.FailureMode));
        }

        var due = DueOf(plan.Asset, next);
        if (old is null || due != DueOf(plan.Asset, old))
        {
            dues.Add(due);
        }

        return next;
    }

    private void Withdraw(string tag, Announcement gone, IReadOnlyList<PlanCause> causes)
    {
        removed.Add(new PlanKey(tag, gone.FailureMode));
        Enter(tag, gone.FailureMode, gone, after: null, causes);
        if (gone.Overdue)
        {
            cleared.Add(removed[^1]);
        }
    }

    private void Enter(string tag, string mode, Announcement? old, PlanSummary? after, IReadOnlyList<PlanCause> causes) =>
        history.Add(new ChangeRow(tag, mode, (old?.Changes ?? 0) % ChangeRow.Slots, new PlanChange(tag, mode, now, causes, old?.Published, after)));
}
