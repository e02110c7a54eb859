using Rams.Contracts.Definitions;
using Rams.Contracts.Work;
using Rams.Formats.Definitions;
using Rams.Formats.Documents;
using Rams.Planner.Outlooks;
using Rams.Planner.Plans;
using Rams.Planner.Programmes;
using Rams.Planner.Workloads;
using static Rams.Planner.Tests.Examples;

namespace Rams.Planner.Tests.Outlooks;

public sealed class OutlookTests
{
    private static readonly DateOnly First = DateOnly.FromDateTime(Defined.UtcDateTime);

    [Fact]
    public void Random_failures_come_by_Poisson_s_law()
    {
        // 200 assets fail 0.5 times a year each. Poisson(100) has the quantiles 84, 100 and 117.
        var lamps = Document.ReadYaml<AssetClass>("failureModes: [{name: dark, progression: random, mttf: 2 y, rateUncertainty: 0, costs: {failure: 10}}]");

        var repairs = Assert.Single(Project(lamps, assets: 200, years: 1));

        Assert.Equal(WorkTask.Repair, repairs.Task);
        Assert.All(new[] { (84, repairs.Count.P05), (100, repairs.Count.P50), (117, repairs.Count.P95) }, each => Assert.Equal(each.Item1, each.Item2!.Value, tolerance: 3));
    }

    [Fact]
    public void Doubt_about_a_rate_does_not_average_out_over_the_fleet()
    {
        // A lognormal factor whose standard deviation is half its mean has its 95% quantile at 2.175 times its median.
        var lamps = Document.ReadYaml<AssetClass>("failureModes: [{name: dark, progression: random, mttf: 0.1 y, rateUncertainty: 0.5, costs: {failure: 10}}]");

        var count = Assert.Single(Project(lamps, assets: 1000, years: 1)).Count;

        Assert.Equal(2.175, (count.P95 / count.P50)!.Value, tolerance: 0.05);
    }

    [Fact]
    public void Assets_without_readings_are_renewed_at_the_end_of_each_service_life()
    {
        var fences = Document.ReadYaml<AssetClass>("renewal: {cost: 700, serviceLife: 12 y}");

        var renewals = Assert.Single(Project(fences, assets: 5, years: 30));

        Assert.Equal((WorkTask.Renew, 10, 7000), (renewals.Task, renewals.Count.P50, renewals.Cost.P95));
    }

    [Theory]
    [InlineData("setup: {cost: 3000}", 0, 3000)]
    [InlineData("setup: {cost: 15}", 15, 15)]
    [InlineData("setup: {cost: 15}, restorationSetup: {cost: 3000}", 15, 3000)]
    public void A_restoration_has_a_set_up_of_its_own(string setups, double ofInspection, double ofRestoration)
    {
        var track = Document.ReadYaml<AssetClass>(
            $"indicators: [{{name: level}}]\nfailureModes: [{{name: rough, progression: gradual, indicator: level, costs: {{inspection: 20, preventive: 4000, failure: 9000}}, {setups}}}]");
        double SetupOf(WorkTask task) => RecurringTask.Of(Facts(track).Asset, track.FailureModes[0], task, dueDay: 0, intervalDays: null).SetupCost;

        ClassRules.Check("track", track);
        Assert.Equal((ofInspection, ofRestoration), (SetupOf(WorkTask.Inspect), SetupOf(WorkTask.Restore)));
    }

    [Theory]
    [InlineData("upper: {alert: 5, maintenance: 7, failure: 10}", 7)]
    [InlineData("upper: {alert: 5, failure: 10}, lower: {maintenance: -3}", 10)]
    public void Without_a_policy_work_falls_due_at_the_limit_that_the_wear_leads_to(string limits, double limit)
    {
        var definition = Document.ReadYaml<AssetClass>($"indicators: [{{name: wear, {limits}}}]\nfailureModes: [{{name: worn-out, progression: gradual, indicator: wear}}]");
        var horizon = Horizon.Of(First, First.AddYears(3), First, 5);

        var mode = Assert.Single(new AssetOutlook(Facts(definition, Model(), Worn(5.5)), new Planning(), horizon).Modes);

        // It was read on day 100, and wears by 0.01 a day.
        Assert.Null(mode.Draft!.Policy.Optimum);
        Assert.Equal(100 + ((limit - 5.5) / 0.01), mode.DayAtLimit(0.5)!.Value, tolerance: 10);
        Assert.Equal(limit, mode.Wearing!.Limit);
    }

    [Fact]
    public void Work_that_has_passed_is_no_change_of_a_programme()
    {
        static ProgrammeTask On(string asset, int day) => new() { Asset = asset, Task = WorkTask.Restore, Date = First.AddDays(day), Due = First, Place = asset };

        var changes = ProgrammeLists.Changes([On("done", -5), On("done", 200), On("late", -5), On("dropped", 9)], [On("done", 200), On("late", 3), On("new", 4)], today: First);

        Assert.Equal(
            [("late", ProgrammeChangeKind.Moved), ("new", ProgrammeChangeKind.Added), ("dropped", ProgrammeChangeKind.Removed)], changes.Select(change => (change.Asset, change.Change)));
    }

    private static List<TaskLoad> Project(AssetClass definition, int assets, int years)
    {
        var (horizon, planning, facts) = (Horizon.Of(First, First.AddYears(years).AddDays(-1), First, years), new Planning(), Facts(definition));
        var projection = new WorkloadProjection(horizon, new Periods(horizon.First, horizon.Last, PeriodKind.Year), WorkloadProjection.FuturesFor(assets));
        foreach (var index in Enumerable.Range(0, assets))
        {
            projection.Add(new AssetOutlook(facts with { Asset = facts.Asset with { Tag = $"A{index}" } }, planning, horizon), group: null);
        }

        return projection.Finish().Totals;
    }
}
