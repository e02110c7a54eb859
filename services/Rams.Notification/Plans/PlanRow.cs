using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Plans;
using Rams.Hosting.Storage;

namespace Rams.Notification.Plans;

/// <summary>The planner's two kinds of event, which are revised apart.</summary>
internal enum PlanTopic
{
    Plan,
    Overdue,
}

/// <summary>The highest revision seen of one plan on one topic.</summary>
/// <param name="Task">Null where the plan is withdrawn, or no longer overdue.</param>
internal sealed record PlanRow(
    string Asset, string FailureMode, PlanTopic Topic, long Revision, string? Class, string? Indicator, PlanTask? Task, DateTimeOffset? NextDue, bool RiskAboveTolerance)
{
    /// <summary>The recorded failure that the task answers.</summary>
    public OpenFailure? Failure { get; init; }

    public static IEnumerable<PlanRow> Of(PlanTopic topic, long revision, IEnumerable<PlanNotice> standing, IEnumerable<PlanKey> ended) => standing
        .Select(plan => new PlanRow(
            plan.Asset, plan.FailureMode, topic, revision, plan.Class, plan.Indicator, plan.Summary.Task, plan.Summary.NextDue, plan.Summary.RiskAboveTolerance)
        {
            Failure = plan.Failure,
        })
        .Concat(ended.Select(key => new PlanRow(key.Asset, key.FailureMode, topic, revision, null, null, null, null, false)));

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<PlanRow>().ToTable("plans");
        table.HasKey(row => new { row.Asset, row.FailureMode, row.Topic });
        table.Property(row => row.Failure).AsJson();
    }
}
