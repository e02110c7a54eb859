using System.Net.Http.Json;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;
using static Rams.Planner.Tests.Examples;

namespace Rams.Planner.Tests;

public sealed class PlannerServiceTests
{
    private static readonly long Revision = UnixMicroseconds.From(Defined);
    private static readonly ClassDefined RailDefined = new(Revision, "rail", Rail);

    [Fact]
    public async Task A_defined_asset_has_its_plans_and_renewal()
    {
        await using var planner = await PlannerHost.StartAsync();
        await planner.HandleAsync(RailDefined, Assets(Revision, "rail", "A", "km 3/Ø"));

        var plan = Assert.Single((await planner.ListAsync<Plan>($"plans?asset={Uri.EscapeDataString("km 3/Ø")}&class=rail&failureMode=rail-break")).Items);
        var renewal = Assert.Single((await planner.ListAsync<RenewalPlan>("renewals?asset=A")).Items);

        Assert.Equal(416.46, plan.IntervalDays!.Value, 0.005);
        Assert.Equal(416.46, (plan.NextDue!.Value - Defined).TotalDays, 0.005);
        Assert.Equal(renewal.Alternatives.MinBy(alternative => alternative.LifeCycleCost)!.Year, renewal.BestYear);
        Assert.Empty((await planner.ListAsync<Plan>("plans?class=wheel")).Items);
    }

    [Fact]
    public void A_voided_series_is_forgotten_until_a_later_condition()
    {
        var facts = Facts(Rail, Model(), Worn(8));

        Assert.True(facts.History.NoteRemoval(3, Worn(8).Indicator));
        Assert.False(facts.History.Note(2, Worn(9)));
        Assert.Empty(facts.History.Conditions);
        Assert.True(facts.History.Note(4, Worn(1)));
    }

    [Fact]
    public async Task Shuffled_and_repeated_events_give_the_same_plans()
    {
        object[] events =
        [
            new ClassDefined(Revision - 1, "rail", Wheel),
            RailDefined,
            Assets(Revision, "wheel", "A", "B"),
            Assets(Revision + 5_000_000, "rail", "A", "B"),
            new ModelChanged(1, Model(0.05)),
            new ModelChanged(2, Model() with { Version = 2 }),
            new ConditionsChanged(3, [Worn(8), Worn(1, "B")]),
            new ConditionsChanged(4, [Worn(6)]),
            new ConditionsChanged(2, []) { Removed = [new SeriesKey("B", Worn(1).Indicator)] },
            new MaintenanceRecorded(Later + 5, [Work(Defined.AddDays(40), "inspection", "rail-break")]),
            new MaintenanceRecorded(Later + 6, [Work(Defined.AddDays(20), "inspection", "rail-break")]),
            new FailuresRecorded(Later + 7, [new FailureRecord { Asset = "B", Time = Defined.AddDays(30), FailureMode = "rail-break" }]),
            new RecordsRestated(Later + 8, "B", [], []),
            new FailuresRecorded(Later + 9, [Broken(10)]),
            new RecordsRestated(Later + 9, "B", [], [Broken(10)]),
        ];
        await using var ordered = await PlannerHost.StartAsync();
        await ordered.HandleAsync(events);

        for (var seed = 0; seed < 4; seed++)
        {
            object[] shuffled = [.. events, .. events[seed..^seed]];
            new Random(seed).Shuffle(shuffled);
            await using var planner = await PlannerHost.StartAsync();
            foreach (var batch in shuffled.Chunk(seed + 1))
            {
                await planner.HandleAsync(batch);
            }

            Assert.Equal(await ordered.SettleAsync(), await planner.SettleAsync());
            Assert.Equal(await ordered.TextAsync("plans"), await planner.TextAsync("plans"));
            Assert.Equal(await ordered.TextAsync("renewals"), await planner.TextAsync("renewals"));
        }
    }

    [Fact]
    public async Task Withdrawn_records_and_an_undone_retirement_leave_the_plan_as_it_was()
    {
        await using var planner = await PlannerHost.StartAsync();
        var assets = Assets(Revision, "rail", "A", "B");
        await planner.HandleAsync(RailDefined, assets);
        var before = await PlansAsync();

        await planner.HandleAsync(new MaintenanceRecorded(Later + 1, [Work(Defined.AddDays(40), "inspection")]), new FailuresRecorded(Later + 2, [Broken(30)]));
        Assert.NotEqual(before, await PlansAsync());
        await planner.HandleAsync(new RecordsRestated(Later + 3, "A", [], []), new RecordsRestated(Later + 4, "B", [], []));
        Assert.Equal(before, await PlansAsync());

        await planner.HandleAsync(new AssetsDefined(Revision + 1, [assets.Assets[0] with { Retired = Defined }]));
        Assert.Empty((await planner.ListAsync<Plan>("plans?asset=A")).Items);
        Assert.NotNull((await planner.ListAsync<RenewalPlan>("renewals?limit=1")).Next);
        await planner.HandleAsync(assets with { Revision = Revision + 2 });
        Assert.Equal(before, await PlansAsync());

        async Task<string> PlansAsync()
        {
            await planner.SettleAsync();
            return await planner.TextAsync("plans");
        }
    }

    [Fact]
    public async Task Only_changes_are_published()
    {
        await using var planner = await PlannerHost.StartAsync();
        await planner.HandleAsync(RailDefined, new ClassDefined(Revision, "wheel", Wheel), Assets(Revision, "rail", "A"), new ModelChanged(1, Model()));

        var worn = Assert.Single(Assert.Single(await planner.HandleAsync(new ConditionsChanged(2, [Worn(8)]))).Plans);
        var repeated = await planner.HandleAsync(new ConditionsChanged(3, [Worn(8)]));
        var reclassed = await planner.HandleAsync(Assets(Revision + 1, "wheel", "A"));

        Assert.Equal(("worn-out", PlanTask.Restore), (worn.FailureMode, worn.Summary.Task));
        Assert.Empty(repeated);
        Assert.Equal(["rail-break", "motor-wear-out"], reclassed.SelectMany(changed => changed.Removed, (_, key) => key.FailureMode));
    }

    [Fact]
    public async Task A_class_change_reaches_every_asset()
    {
        var tags = Enumerable.Range(0, 8_500).Select(number => $"A{number}").ToArray();
        await using var planner = await PlannerHost.StartAsync();
        await planner.HandleAsync(RailDefined, Assets(Revision, "rail", tags));

        await planner.HandleAsync(new ClassDefined(Revision + 1, "rail", Rail with { FailureModes = [Rail.FailureModes[0]] }));

        Assert.Equal(tags.Select(_ => "rail-break"), (await planner.SettleAsync()).Select(plan => plan.FailureMode));
    }

    [Fact]
    public async Task Assets_with_too_many_policies_for_one_transaction_are_planned_afterwards_and_keep_their_cause()
    {
        Asset[] assets = [.. Enumerable.Range(1, 60).Select(number => new Asset { Tag = $"A{number}", Class = "rail", Adjustments = [new Adjustment { FailureCost = 1 + (0.01 * number) }] })];
        await using var planner = await PlannerHost.StartAsync();
        await planner.HandleAsync(RailDefined);
        await planner.SettleAsync();

        await planner.HandleAsync(new AssetsDefined(Revision, assets));

        var announced = await planner.SettleAsync();
        var listed = (await planner.ListAsync<Plan>("plans?limit=1000")).Items;
        Assert.Equal(assets.Length * Rail.FailureModes.Count, listed.Count);
        Assert.Equal(listed.Select(plan => (plan.Asset, plan.FailureMode, plan.NextDue)).Order(), announced.Order());
        Assert.All((await planner.ListAsync<PlanChange>("plans/history?asset=A60")).Items, change => Assert.Equal([PlanCause.Asset], change.Causes));
    }

    [Theory]
    [InlineData("", 9)]
    [InlineData("&failureMode=worn-out", 3)]
    [InlineData("&asset=b", 3)]
    [InlineData("&order=due", 9)]
    [InlineData("&order=due&task=replace", 3)]
    public async Task Pages_hold_every_plan_once(string filter, int count)
    {
        await using var planner = await PlannerHost.StartAsync();
        await planner.HandleAsync(RailDefined, Assets(Revision, "rail", "b", "A", "Ø"), Assets(Revision, "not yet defined", "B", "C", "D"));

        var keys = new List<PlanKey>();
        for (var after = ""; after is not null;)
        {
            var page = await planner.ListAsync<Plan>($"plans?limit=2&after={after}{filter}");
            keys.AddRange(page.Items.Select(plan => new PlanKey(plan.Asset, plan.FailureMode)));
            after = page.Next;
        }

        Assert.Equal((count, count), (keys.Count, keys.Distinct().Count()));
    }

    [Fact]
    public async Task History_tells_why_a_plan_changed_and_leaves_out_small_moves()
    {
        await using var planner = await PlannerHost.StartAsync();
        await planner.HandleAsync(RailDefined, Assets(Revision, "rail", "A"), new ModelChanged(1, Model()), new ConditionsChanged(1, [Worn(3)]));
        await planner.SettleAsync();

        await planner.HandleAsync(new ConditionsChanged(2, [Worn(3.1)]));
        await planner.HandleAsync(new ConditionsChanged(3, [Worn(6)]));

        var history = (await planner.ListAsync<PlanChange>("plans/history?asset=A&failureMode=worn-out")).Items;
        Assert.Equal(2, history.Count);
        Assert.Equal([PlanCause.Reading], history[0].Causes);
        Assert.True(history[0].After?.NextDue < history[0].Before?.NextDue);
    }

    [Fact]
    public async Task Work_falls_overdue_by_itself_until_it_is_done()
    {
        await using var planner = await PlannerHost.StartAsync();
        var yearly = Rail with { FailureModes = [Rail.FailureModes[0] with { Constraints = new() { LongestInterval = Quantity.Parse("1 y") } }] };
        await planner.HandleAsync(new ClassDefined(Revision, "rail", yearly), Assets(Revision, "rail", "A"), new MaintenanceRecorded(Later + 1, [Work(DateTimeOffset.UtcNow.AddDays(-365).AddSeconds(4), "inspection")]));

        await planner.OverdueAsync();
        Assert.True(Assert.Single((await planner.ListAsync<Plan>("plans?overdue=true")).Items).Overdue);
        var published = await planner.HandleAsync<OverdueChanged>("overdue-changed", new MaintenanceRecorded(Later + 2, [Work(DateTimeOffset.UtcNow, "inspection")]));

        Assert.Equal([new PlanKey("A", "rail-break")], Assert.Single(published).Cleared);
        Assert.Empty((await planner.ListAsync<Plan>("plans?overdue=true")).Items);
    }

    [Fact]
    public async Task One_assets_failure_shortens_the_interval_of_its_class_and_a_what_if_stores_nothing()
    {
        await using var planner = await PlannerHost.StartAsync();
        await planner.HandleAsync(RailDefined, Assets(Revision, "rail", "A", "B"));
        await planner.HandleAsync(new FailuresRecorded(Later + 1, [new FailureRecord { Asset = "B", Time = Defined.AddDays(365), FailureMode = "rail-break" }]));
        await planner.SettleAsync();

        using var reply = await planner.Client.PostAsJsonAsync("plans/what-if", new { asset = "A", adjustments = new[] { new { failureCost = 4 } } });
        var tried = (await reply.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<WhatIfResult>(RamsJson.Options))!;
        var plan = Assert.Single((await planner.ListAsync<Plan>("plans?asset=A&failureMode=rail-break")).Items);

        Assert.Equal(2, plan.Inputs.Single(input => input.Name == "failures.exposure").Value);
        Assert.InRange(plan.IntervalDays!.Value, tried.Items[0].IntervalDays!.Value + 1, 400);
        Assert.Equal(plan.IntervalDays, tried.Current[0].IntervalDays);
        Assert.Equal(plan.CostPerYear, plan.CostCurve!.Min(point => point.CostPerYear));
    }

    private static AssetsDefined Assets(long revision, string className, params string[] tags) =>
        new(revision, [.. tags.Select(tag => new Asset { Tag = tag, Class = className })]);

    private static FailureRecord Broken(int day) => new() { Asset = "B", Time = Defined.AddDays(day), FailureMode = "rail-break" };
}
