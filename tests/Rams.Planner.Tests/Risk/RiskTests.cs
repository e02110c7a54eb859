using Rams.Analyses.Risk;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Formats.Definitions;
using Rams.Formats.Documents;
using Rams.Planner.Risk;

namespace Rams.Planner.Tests.Risk;

public sealed class RiskTests
{
    private const string Cracks = "progression: pf, initiationRate: 0.05 /y, pfInterval: {mean: 4 y, sd: 2 y}";

    [Fact]
    public void Safety_matches_Vatn_exercises_15_and_16()
    {
        // Demands a year, times λτ/2.
        const double FailuresPerYear = 1e-3 * 0.5 * 0.5 / 2;

        var risk = RiskOf("safety: {topEvent: derailment, probability: 0.05}");

        Assert.Equal(6.25e-6, FailuresPerYear * risk.AccidentProbability, 1e-12);
        Assert.Equal(3.81875e-6, FailuresPerYear * risk.Pll, 1e-12);
        Assert.Equal(15.27, FailuresPerYear * risk.Cost, 1e-6);
    }

    [Fact]
    public void Delay_matches_Vatn_exercise_17()
    {
        var risk = RiskOf("""
            punctuality:
              disruption: {repairTime: 1 h, mobilisationTime: 2 h, rescueFactor: 2, trainsPerHour: 10, blockLengthKm: 5, lineSpeedKmh: 160, passengersPerTrain: 250}
              freightKilotonneMinutes: 10
            """);

        Assert.Equal(756_000, risk.PassengerMinutes, 1e-6);
        Assert.Equal((756_000 * 0.4) + 1600, risk.Cost, 1e-6);
    }

    [Fact]
    public void Replaced_tables_price_the_derailment_of_Vatn_section_12_3_1()
    {
        var risk = RiskOf(
            "safety: {topEvent: derailment, damage: 1.3e6, barriers: [{name: a, failureProbability: 0.5}, {name: b, failureProbability: 0.02}]}",
            "{classCosts: [2e3, 33e3, 33e4, 1.7e6, 11e6, 175e6], topEvents: [{topEvent: derailment, classProbabilities: [0, 0, 0, 0.135, 0.11, 0.05]}]}");

        Assert.Equal(114_895, risk.Cost, 1e-6);
    }

    [Theory]
    [InlineData("consequences: {safety: {topEvent: fire, classProbabilities: [0.5, 0.6, 0, 0, 0, 0]}}", "consequences.safety.classProbabilities")]
    [InlineData("consequences: {safety: {topEvent: fire, classProbabilities: [0.5]}}", "consequences.safety.classProbabilities")]
    [InlineData("consequences: {safety: {topEvent: fire, barriers: [{name: a, failureProbability: 2}]}}", "consequences.safety.barriers[0].failureProbability")]
    [InlineData("consequences: {punctuality: {passengerMinutes: -1}}", "consequences.punctuality.passengerMinutes")]
    [InlineData("setup: {cost: 501}", "setup.cost")]
    public void An_impossible_input_is_refused_by_its_field(string field, string path)
    {
        var definition = ClassOf($"{Cracks}, costs: {{inspection: 500, preventive: 1, failure: 1}}, {field}");

        Assert.Equal($"failureModes[0].{path}", Assert.Single(ClassRules.Problems("rail", definition)).Field);
    }

    [Theory]
    [InlineData(Cracks + ", costs: {inspection: 500, preventive: 15000, failure: 190000}", RcmTask.ScheduledOnCondition)]
    [InlineData(Cracks + ", costs: {inspection: 0, preventive: 15000, failure: 190000}", RcmTask.ContinuousOnCondition)]
    [InlineData(Cracks + ", costs: {inspection: 500, preventive: 15000, failure: 15000}", RcmTask.RunToFailure)]
    [InlineData("progression: ageing, mttf: 2 y, ageing: 3, costs: {preventive: 1, failure: 21}", RcmTask.ScheduledReplacement)]
    [InlineData("progression: ageing, mttf: 2 y, ageing: 3, overhaul: true, costs: {preventive: 1, failure: 21}", RcmTask.ScheduledOverhaul)]
    [InlineData("progression: random, mttf: 2 y, hidden: true, demandRate: 1 /y, costs: {inspection: 1, preventive: 1, failure: 2000}", RcmTask.ScheduledFunctionTest)]
    [InlineData("progression: random, mttf: 2 y", RcmTask.RunToFailure)]
    public void The_task_follows_the_decision_logic(string mode, RcmTask task) => Assert.Equal(task, RowOf(mode).Task);

    // One derailment is 0.611 lives, and the mode fails once in ten years.
    [Theory]
    [InlineData(0.02, Criticality.Red)]
    [InlineData(0.01, Criticality.Yellow)]
    [InlineData(0.0001, Criticality.Green)]
    [InlineData(0.00001, Criticality.White)]
    public void Criticality_follows_the_loss_of_life_without_maintenance(double probability, Criticality colour)
    {
        var row = RowOf($"progression: random, mttf: 10 y, consequences: {{safety: {{topEvent: derailment, probability: {probability}}}}}");

        Assert.Equal(0.0611 * probability, row.UnmaintainedPllPerYear!.Value, 1e-12);
        Assert.Equal((colour, Criticality.White), (row.SafetyCriticality, row.PunctualityCriticality));
    }

    private static AssetClass ClassOf(string mode) => Document.ReadYaml<AssetClass>($"failureModes: [{{name: mode, {mode}}}]");

    private static FmecaRow RowOf(string mode) => Assert.Single(Fmeca.Of("rail", ClassOf(mode)));

    private static FailureRisk RiskOf(string consequences, string tables = "{}") =>
        FailureRisk.Of(0, Document.ReadYaml<Consequences>(consequences), Document.ReadYaml<RiskTables>(tables));
}
