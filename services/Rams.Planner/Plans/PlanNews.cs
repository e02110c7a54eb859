using Rams.Contracts.Plans;

namespace Rams.Planner.Plans;

/// <summary>Compares assets' plans with what was announced of them, and collects what there is to store and publish.</summary>
internal sealed class PlanNews(DateTimeOffset now)
{
    public List<DueRow> Dues { get; } = [];

    public List<ChangeRow> History { get; } = [];

    public List<PlanNotice> Changed { get; } = [];

    public List<PlanKey> Removed { get; } = [];

    public List<PlanNotice> Overdue { get; } = [];

    public List<PlanKey> Cleared { get; } = [];

    /// <returns>What to remember of the asset's plans.</returns>
    public List<Announcement> Compare(string tag, IReadOnlyList<Announcement> announced, List<Draft> drafts, IReadOnlyList<PlanCause> causes)
    {
        foreach (var gone in announced.Where(old => !drafts.Exists(draft => draft.Plan.FailureMode == old.FailureMode)))
        {
            Removed.Add(new PlanKey(tag, gone.FailureMode));
            Enter(tag, gone.FailureMode, gone, after: null, causes);
            if (gone.Overdue)
            {
                Cleared.Add(Removed[^1]);
            }
        }

        return drafts.ConvertAll(draft => Compare(announced.FirstOrDefault(old => old.FailureMode == draft.Plan.FailureMode), draft, causes));
    }

    private static PlanNotice NoticeOf(Plan plan) => new(plan.Asset, plan.Class, plan.FailureMode, plan.Indicator, Announcement.SummaryOf(plan)) { Failure = plan.Failure };

    private Announcement Compare(Announcement? old, Draft draft, IReadOnlyList<PlanCause> causes)
    {
        var plan = draft.Plan;
        var isOverdue = plan.NextDue <= now;
        Announcement next;
        if (old is null || old.IsOutdatedBy(draft))
        {
            var notice = NoticeOf(plan);
            Changed.Add(notice);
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
            Overdue.Add(NoticeOf(plan));
        }
        else if (!isOverdue && old is { Overdue: true })
        {
            Cleared.Add(new PlanKey(plan.Asset, plan.FailureMode));
        }

        if ((old?.Class, old?.Published.Task, old?.NextDue, old?.Overdue) != (plan.Class, plan.Task, plan.NextDue, isOverdue))
        {
            Dues.Add(new DueRow(plan.Asset, plan.FailureMode, plan.Class, plan.Task, plan.NextDue ?? DueRow.Never, isOverdue));
        }

        return next;
    }

    private void Enter(string tag, string mode, Announcement? old, PlanSummary? after, IReadOnlyList<PlanCause> causes) =>
        History.Add(new ChangeRow(tag, mode, (old?.Changes ?? 0) % ChangeRow.Slots, new PlanChange(tag, mode, now, causes, old?.Published, after)));
}
