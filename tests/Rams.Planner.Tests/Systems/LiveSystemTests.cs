using System.Net;
using System.Net.Http.Json;
using Microsoft.Extensions.Time.Testing;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;
using Rams.Contracts.Systems;
using Rams.Formats.Documents;
using static Rams.Planner.Tests.Examples;

namespace Rams.Planner.Tests.Systems;

public sealed class LiveSystemTests : IAsyncLifetime
{
    private const string Pair = """
        needed: 1
        events:
          - {name: a, asset: A, failureMode: worn-out, meanDownTime: 10 d}
          - {name: b, asset: B, failureMode: worn-out, meanDownTime: 10 d}
        target: {failureRate: 1e-5 /y}
        """;

    private const string Motor = "needed: 1\nevents: [{name: a, asset: A, failureMode: motor-wear-out, meanDownTime: 1 h}]\ncosts: {failure: 100000}";

    private static readonly long Revision = UnixMicroseconds.From(Measured);

    private readonly FakeTimeProvider clock = new(Measured);
    private PlannerHost planner = null!;

    public async ValueTask InitializeAsync() => planner = await PlannerHost.StartAsync(clock);

    public ValueTask DisposeAsync() => planner.DisposeAsync();

    // Vatn 2007, section 17.9. The expected values minimise the plant's whole cost, by SciPy over all 128 states.
    // For the two parts in series they are also those of his table 34.
    [Fact]
    public async Task Importance_gives_the_intervals_that_are_cheapest_for_the_whole_plant()
    {
        await DefineAsync("progression: ageing, policy: minimalRepair, mttf: 15000 h, ageing: 3, costs: {preventive: 30000, failure: 35000}", "Mo");
        await DefineAsync("progression: ageing, policy: minimalRepair, mttf: 8760 h, ageing: 2, costs: {preventive: 20000, failure: 25000}", "MP");
        await DefineAsync("progression: ageing, policy: minimalRepair, mttf: 2920 h, ageing: 1.5, costs: {preventive: 5000, failure: 10000}", "PP1", "PP2", "PP3");
        await DefineAsync("progression: ageing, policy: minimalRepair, mttf: 4370 h, ageing: 2, costs: {preventive: 7000, failure: 15000}", "Pu1", "Pu2");
        (string Tag, int Down, double Hours)[] parts = [("Mo", 5, 8077.9), ("MP", 16, 3957.0), ("PP1", 24, 2764.4), ("PP2", 24, 2764.4), ("PP3", 24, 2764.4), ("Pu1", 48, 3236.3), ("Pu2", 48, 3236.3)];

        var risk = await PutAsync($$"""
            gates: [{name: stop, or: [Mo, MP, pre, pumps]}, {name: pre, atLeast: 2, of: [PP1, PP2, PP3]}, {name: pumps, and: [Pu1, Pu2]}]
            events: [{{string.Join(", ", parts.Select(part => Bound(part.Tag, $"{part.Down} h")))}}]
            costs: {failure: 100000}
            """);

        foreach (var (tag, _, hours) in parts)
        {
            Assert.Equal(hours, 24 * (await PlanAsync(tag, "m")).IntervalDays!.Value, 0.005 * hours);
        }

        Assert.Equal(0.59052, risk.Planned!.FailuresPerYear, 0.002);
        Assert.Equal(8.9512e-4, risk.Planned.Probability, 3e-6);
        Assert.Equal((SystemState.NoTarget, "MP"), (risk.State, risk.Events[0].Name));
        var motor = await PlanAsync("Mo", "m");
        Assert.Contains("Its importance in the system s is 1, which adds 100,000 to the cost of each failure.", motor.Reason);
        Assert.Equal(100_000 * motor.FailuresPerYear!.Value, motor.CostBreakdown!.SystemsPerYear!.Value, 1e-6);
        Assert.Equal(35_000 * motor.FailuresPerYear.Value, motor.CostBreakdown.FailurePerYear, 1e-6);
    }

    // The test interval that minimises the group's whole cost, by SciPy. With four units, taking each round's answer whole would diverge.
    [Theory]
    [InlineData(2, 84.82)]
    [InlineData(4, 517.1)]
    public async Task Redundant_hidden_units_are_tested_at_the_cheapest_common_interval(int units, double days)
    {
        string[] tags = [.. Enumerable.Range(1, units).Select(i => $"S{i}")];
        await DefineAsync("progression: random, hidden: true, mttf: 15 y, demandRate: 1 /y, costs: {inspection: 80, preventive: 300, failure: 0}", tags);

        var risk = await PutAsync($"needed: 1\nevents: [{string.Join(", ", tags.Select(tag => Bound(tag, "1 s")))}]\ncosts: {{downTimePerHour: 500}}");

        var plan = await PlanAsync("S1", "m");
        Assert.Equal(PlanTask.FunctionTest, plan.Task);
        Assert.Equal(days, plan.IntervalDays!.Value, 0.03 * days);
        Assert.All(risk.Events, item => Assert.Equal((plan.IntervalDays, null), (item.IntervalDays, item.IntervalAloneDays)));
    }

    [Fact]
    public async Task A_barrier_is_priced_by_the_demands_that_it_would_let_through_and_an_overdue_test_raises_the_risk()
    {
        await DefineAsync("progression: random, hidden: true, mttf: 100 y, demandRate: 1 /y, costs: {inspection: 73, preventive: 0, failure: 0}", "S");

        var risk = await PutAsync($"gates: [{{name: g, and: [S, demand]}}]\nevents: [{Bound("S", "1 s")}, {{name: demand, frequency: 2 /y}}]\ncosts: {{failure: 182500}}");

        // 73/τ + 2 · 182,500 · λτ/2 is least at τ = 0.2 y, where 2 · λτ/2 demands a year get through.
        Assert.Equal(73, (await PlanAsync("S", "m")).IntervalDays!.Value, 0.1);
        Assert.Equal(0.002, risk.Present!.FailuresPerYear, 1e-5);

        clock.Advance(TimeSpan.FromDays(365));
        var late = await RiskAsync();
        Assert.Equal(0.01, late.Present!.FailuresPerYear, 1e-4);
        Assert.Equal((risk.Planned, EventBasis.Overdue), (late.Planned, late.Events.Single(item => item.Name == "S").Basis));
    }

    [Fact]
    public async Task The_risk_follows_conditions_up_to_failure_and_back_with_restoration()
    {
        await DefineRailsAsync();
        var calm = await PutAsync(Pair);
        Assert.Equal((SystemState.TargetMet, calm.Planned), (calm.State, calm.Present));

        // 0.3 mm from the limit at 0.01 mm a day: an even chance within the 30 days.
        await planner.HandleAsync(new ConditionsChanged(3, [Worn(9.7)]));
        var worn = await RiskAsync();
        var (a, b) = (worn.Events.Single(item => item.Name == "a"), worn.Events.Single(item => item.Name == "b").Present!);
        Assert.Equal((SystemState.TargetMissed, EventBasis.Condition, calm.Planned), (worn.State, a.Basis, worn.Planned));
        Assert.InRange(a.Present!.FailuresPerYear / (1 - a.Present.Probability) * 30 / 365, 0.5, 0.6);
        Assert.Equal((a.Present.FailuresPerYear * b.Probability) + (b.FailuresPerYear * a.Present.Probability), worn.Present!.FailuresPerYear, 1e-12);
        Assert.Contains("Foremost is a: By its condition of 2026-04-11", worn.Reason);

        await planner.HandleAsync(new ConditionsChanged(4, [Worn(10.5)]));
        Assert.Equal(b.Probability, (await RiskAsync()).Present!.Probability, 1e-12);
        await planner.HandleAsync(new ConditionsChanged(5, [Worn(10.5, "B")]));
        Assert.Equal(SystemState.Failed, (await RiskAsync()).State);

        var repair = Work(Measured.AddSeconds(1), "grinding", "wear");
        await planner.HandleAsync(new MaintenanceRecorded(Later + 6, [repair, repair with { Asset = "B" }]));
        Assert.Equal(calm.Present, (await RiskAsync()).Present);
    }

    [Fact]
    public async Task Silence_raises_the_risk_as_the_days_pass()
    {
        await DefineRailsAsync();
        await planner.HandleAsync(new ConditionsChanged(3, [Worn(6), Worn(6, "B")]));
        Assert.Equal(SystemState.TargetMet, (await PutAsync(Pair)).State);

        clock.Advance(TimeSpan.FromDays(400));

        Assert.Equal(SystemState.TargetMissed, (await RiskAsync()).State);
    }

    [Fact]
    public async Task Recorded_failures_raise_the_planned_risk()
    {
        await DefineAsync("progression: random, mttf: 10 y, costs: {failure: 100}", "R");
        var before = await PutAsync($"needed: 1\nevents: [{Bound("R", "1 s")}]");

        await planner.HandleAsync(new FailuresRecorded(Later + 7, [.. Enumerable.Range(0, 2).Select(i => new FailureRecord { Asset = "R", FailureMode = "m", Time = Measured.AddDays(-365 * i) })]));

        // Two failures in a year in which 0.1 were expected, against a prior that weighs as one.
        Assert.Equal(0.1, before.Planned!.FailuresPerYear, 1e-6);
        Assert.Equal(0.1 * 3 / 1.1, (await RiskAsync()).Planned!.FailuresPerYear, 1e-3);
    }

    [Fact]
    public async Task An_unknown_retired_or_changed_asset_leaves_the_risk_unknown_and_its_partner_planned_with_caution()
    {
        var group = Pair.Replace("worn-out", "motor-wear-out") + "\ncosts: {failure: 100000}";
        await planner.HandleAsync(new ClassDefined(Revision, "rail", Rail), new ClassDefined(Revision, "wheel", Wheel), Assets(0, "rail", "A"));
        await PutAsync(group);
        await AssertIncompleteAsync("No asset has the tag 'B'");

        await planner.HandleAsync(Assets(1, "rail", "B"));
        Assert.NotNull((await RiskAsync()).Present);
        Assert.InRange(Added(await PlanAsync("A", "motor-wear-out")), 1, 1000);

        await planner.HandleAsync(new AssetsDefined(Revision + 2, [new Asset { Tag = "B", Class = "rail", Retired = Measured }]));
        await AssertIncompleteAsync("B is retired");
        await planner.HandleAsync(Assets(3, "wheel", "B"));
        await AssertIncompleteAsync("The class wheel of B has no failure mode 'motor-wear-out'");
        await planner.HandleAsync(new ClassDefined(Revision + 4, "wheel", Wheel with { FailureModes = [Rail.FailureModes[1] with { Costs = null }] }));
        await AssertIncompleteAsync("The plan of B has no failure rate");

        static double Added(Plan plan) => plan.Inputs.Single(input => input.Name == "systems.s.costPerFailure").Value;

        async Task AssertIncompleteAsync(string reason)
        {
            var risk = await RiskAsync();
            Assert.Equal((SystemState.Incomplete, null, null, "b"), (risk.State, risk.Present, risk.Planned, risk.Events[0].Name));
            Assert.Contains(reason, risk.Reason);
            Assert.Equal(100_000, Added(await PlanAsync("A", "motor-wear-out")));
        }
    }

    [Fact]
    public async Task Two_systems_add_their_costs_and_deleting_them_gives_the_plan_back()
    {
        await DefineRailsAsync();
        var alone = await PlanAsync("A", "motor-wear-out");
        var once = await PutAsync(Motor);
        await PutAsync(Motor, "other");

        var twice = await PlanAsync("A", "motor-wear-out");
        Assert.Equal(200_000, twice.CostBreakdown!.SystemsPerYear!.Value / twice.FailuresPerYear!.Value, 1e-3);
        Assert.True(twice.IntervalDays < once.Events[0].IntervalDays && once.Events[0].IntervalDays < alone.IntervalDays);
        Assert.Equal(twice.IntervalDays, (await RiskAsync()).Events[0].IntervalDays);
        Assert.Equal(alone.IntervalDays, (await PlanAsync("B", "motor-wear-out")).IntervalDays);
        Assert.Equal(["other", "s"], (await planner.ListAsync<SystemRisk>("systems?asset=A")).Items.Select(risk => risk.Name));
        Assert.Empty((await planner.ListAsync<SystemRisk>("systems?asset=B")).Items);
        Assert.Contains(PlanCause.System, (await planner.ListAsync<PlanChange>("plans/history?asset=A&failureMode=motor-wear-out")).Items[0].Causes);

        await PutAsync(Motor.Replace("asset: A", "asset: B"));
        Assert.Equal(HttpStatusCode.NoContent, (await planner.Client.DeleteAsync("systems/other")).StatusCode);

        Assert.True(RamsJson.AreSame(alone, await PlanAsync("A", "motor-wear-out")));
        Assert.Equal(HttpStatusCode.NotFound, (await planner.Client.GetAsync("systems/other/risk")).StatusCode);
    }

    [Fact]
    public async Task A_definition_can_be_sent_back_and_other_assets_leave_the_system_alone()
    {
        await DefineRailsAsync();
        var first = await PutAsync(Motor);

        clock.Advance(TimeSpan.FromHours(1));
        using var stored = new StringContent(await planner.TextAsync("systems/s"), null, "application/json");
        (await planner.Client.PutAsync("systems/s", stored)).EnsureSuccessStatusCode();
        await planner.HandleAsync(new ConditionsChanged(3, [Worn(9, "B")]));

        Assert.Equal(first.AssessedAt, (await RiskAsync()).AssessedAt);
    }

    [Fact]
    public async Task A_risk_that_is_at_its_target_meets_it()
    {
        var risk = await PutAsync("needed: 2\nevents: [{name: a, frequency: 0.1 /y}, {name: b, frequency: 0.2 /y}]\ntarget: {failureRate: 0.3 /y}");

        Assert.Equal((SystemState.TargetMet, 0.3), (risk.State, risk.TargetFailuresPerYear));
    }

    private static string Bound(string tag, string down) => $"{{name: {tag}, asset: {tag}, failureMode: m, meanDownTime: {down}}}";

    private static AssetsDefined Assets(int later, string className, params string[] tags) => new(Revision + later, [.. tags.Select(tag => new Asset { Tag = tag, Class = className })]);

    private Task<List<PlansChanged>> DefineRailsAsync() => planner.HandleAsync(new ClassDefined(Revision, "rail", Rail), Assets(0, "rail", "A", "B"), new ModelChanged(1, Model()));

    private Task<List<PlansChanged>> DefineAsync(string mode, params string[] tags) =>
        planner.HandleAsync(new ClassDefined(Revision, tags[0], Document.ReadYaml<AssetClass>($"failureModes: [{{name: m, {mode}}}]")), Assets(0, tags[0], tags));

    private async Task<Plan> PlanAsync(string tag, string mode) => Assert.Single((await planner.ListAsync<Plan>($"plans?asset={tag}&failureMode={mode}")).Items);

    private async Task<SystemRisk> PutAsync(string yaml, string name = "s")
    {
        using var body = new StringContent(yaml, null, "application/yaml");
        using var reply = await planner.Client.PutAsync($"systems/{name}", body);
        Assert.True(reply.IsSuccessStatusCode, await reply.Content.ReadAsStringAsync());
        return await RiskAsync(name);
    }

    private async Task<SystemRisk> RiskAsync(string name = "s")
    {
        await planner.SettleAsync();
        return (await planner.Client.GetFromJsonAsync<SystemRisk>($"systems/{name}/risk", RamsJson.Options))!;
    }
}
