using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;
using Rams.Planner.Assets;
using Rams.Planner.Plans;
using static Rams.Planner.Tests.Examples;

namespace Rams.Planner.Tests.Plans;

/// <summary>What maintenance and failure records do to a plan.</summary>
public sealed class RecordedWorkTests
{
    private static readonly FailureMode Stuck = new()
    {
        Name = "stuck",
        Progression = Progression.Random,
        Mttf = Quantity.Parse("15 y"),
        Hidden = true,
        DemandRate = Quantity.Parse("0.5 /y"),
        Costs = new() { Inspection = 80, Preventive = 300, Failure = 50_000 },
    };

    private static readonly AssetClass Machine = Rail with { FailureModes = [.. Rail.FailureModes, Stuck] };
    private static readonly FailureRecord Broken = new() { Asset = "A", Time = Measured, FailureMode = "rail-break" };

    [Theory]
    [InlineData("inspection", "rail-break", PlanTask.Inspect)]
    [InlineData("test", "stuck", PlanTask.FunctionTest)]
    [InlineData("functionTest", "stuck", PlanTask.FunctionTest)]
    [InlineData("Replacement", "motor-wear-out", PlanTask.Replace)]
    [InlineData("overhaul", "motor-wear-out", PlanTask.Replace)]
    public void Recording_the_planned_work_does_it(string activity, string mode, PlanTask task)
    {
        var plan = PlanOf(Facts(Machine, work: Work(Measured, activity)), mode);

        Assert.Equal(task, plan.Task);
        Assert.Equal(plan.IntervalDays!.Value, (plan.NextDue!.Value - Measured).TotalDays, 0.001);
    }

    [Fact]
    public void A_replacement_that_could_be_of_either_part_moves_nothing_and_says_so()
    {
        var twoParts = Rail with { FailureModes = [Rail.FailureModes[1], Rail.FailureModes[1] with { Name = "belt-wear-out" }] };

        var plan = PlanOf(Facts(twoParts, work: Work(Measured, "replacement")), "belt-wear-out");

        Assert.Equal(plan.IntervalDays!.Value, (plan.NextDue!.Value - Defined).TotalDays, 0.001);
        Assert.Contains("does not say which part", plan.Reason);
    }

    [Theory]
    [InlineData(0.1, null, true)]
    [InlineData(2.9, null, true)]
    [InlineData(30, null, false)]
    [InlineData(30, 1000.0, true)]
    public void A_failure_calls_for_repair_unless_it_is_history(double daysLate, double? downHours, bool isOpen)
    {
        var facts = Facts(Rail);

        facts.History.Note(Broken with { DownTimeHours = downHours }, received: Measured.AddDays(daysLate));

        var plan = PlanOf(facts, "rail-break");
        Assert.Equal((isOpen, isOpen), (plan.Task == PlanTask.Restore, plan.Failure is not null));
    }

    [Fact]
    public void A_failure_ends_with_its_down_time()
    {
        var facts = Facts(Rail);
        facts.History.Note(Broken with { DownTimeHours = 8 }, received: Measured);

        Assert.False(facts.History.NoteTime(Measured.AddHours(7)));
        Assert.True(facts.History.NoteTime(Measured.AddHours(8)));
        Assert.Null(PlanOf(facts, "rail-break").Failure);
    }

    [Fact]
    public void A_repair_that_is_dated_ahead_does_not_answer_a_failure_that_arrives_later()
    {
        var facts = Facts(Rail);

        facts.History.Note(Work(Measured.AddHours(1), "repair"), received: Measured.AddMinutes(-5));
        facts.History.Note(Broken, received: Measured);

        Assert.Equal(Measured, PlanOf(facts, "rail-break").Failure?.Time);
    }

    [Fact]
    public void In_any_order_of_records_a_failure_is_open_until_a_repair_of_its_mode_follows()
    {
        (string Activity, string[] Names, bool Repairs)[] kinds =
            [("repair", [], true), ("welding", ["rail-break"], true), ("renewal", [], true), ("inspection", ["rail-break"], false), ("repair", ["wear"], false), ("cleaning", [], false)];
        var random = new Random(1);
        for (var history = 0; history < 300; history++)
        {
            var failures = Enumerable.Range(0, random.Next(1, 4)).Select(_ => Broken with { Time = AnyTime() }).ToList();
            var work = Enumerable.Range(0, random.Next(5)).Select(_ => (Kind: kinds[random.Next(kinds.Length)], Time: AnyTime())).ToList();
            var (noted, received) = (new AssetHistory(), Measured.AddDays(2));
            Func<bool>[] deliveries =
            [
                .. failures.Select(failure => (Func<bool>)(() => noted.Note(failure, received))),
                .. work.Select(done => (Func<bool>)(() => noted.Note(Work(done.Time, done.Kind.Activity, done.Kind.Names), received))),
            ];

            Array.ForEach([.. deliveries.Concat(deliveries).OrderBy(_ => random.Next())], deliver => deliver());

            var last = failures.Max(failure => failure.Time);
            Assert.Equal(work.Exists(done => done.Kind.Repairs && done.Time >= last) ? null : last, noted.UnansweredFailure(Rail.FailureModes[0])?.Time);
        }

        DateTimeOffset AnyTime() => Measured.AddHours(random.Next(24));
    }

    private static Plan PlanOf(AssetFacts facts, string mode) => new Planning().Drafts(facts).Single(draft => draft.Plan.FailureMode == mode).Plan;
}
