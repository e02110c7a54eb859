using System.Text.Json;
using Rams.Analyses;
using Rams.Contracts.Api;
using Rams.Formats.Documents;
using Rams.Reliability.FaultTrees;
using Rams.Testing;

namespace Rams.Planner.Tests.Analyses;

public sealed class TreeModelTests
{
    [Fact]
    public void The_fault_tree_example_is_Vatn_section_17_9()
    {
        var result = AnalysisKinds.Standard.RunFile(Repository.PathOf("examples/analyses/fault-tree.yaml")).Result;

        Assert.Equal(8.89571e-4, Number(result, "probability"), 5e-10);
        Assert.Equal(6.78482e-5, Number(result, "frequencyPerYear") / 8760, 5e-11);
        Assert.Equal(9.86319e-3, Number(Row(result, "events", "name", "PP1"), "birnbaum"), 5e-9);
        Assert.Equal(6, Number(result, "cutSetCount"));
        Assert.All(
            [("Mo", 8077), ("PP1", 3038), ("MP", 3954), ("Pu1", 3321)],
            ((string Event, int Hours) best) => Assert.Equal(best.Hours, 24 * Number(Row(result, "intervals", "event", best.Event), "bestIntervalDays"), 0.5));
    }

    [Fact]
    public void Every_gate_and_a_house_event_are_read()
    {
        var result = Run("""
            kind: fault-tree
            top: top
            missionTime: 2 y
            gates:
              - {name: top, and: [either, guarded, absent, switched]}
              - {name: either, xor: [a, b]}
              - {name: guarded, inhibit: c, condition: d}
              - {name: absent, not: e}
            events:
              - {name: a, probability: 0.1}
              - {name: b, probability: 0.2}
              - {name: c, failureRate: 0.5 /y}
              - {name: d, probability: 0.4}
              - {name: e, probability: 0.3}
              - {name: switched, house: true}
              - {name: spare, probability: 1}
            """);

        Assert.Equal(0.26 * (1 - Math.Exp(-1)) * 0.4 * 0.7, Number(result, "probability"), 1e-15);
        Assert.Contains("not used: spare", result.GetProperty("notes").ToString());
    }

    [Fact]
    public void Barriers_that_share_a_supply_fail_together()
    {
        var result = Run("""
            kind: event-tree
            initiator: {name: demand, frequency: 10 /y}
            barriers:
              - {name: first, failure: first-fails, holds: safe, fails: second}
              - {name: second, failure: second-fails, holds: safe, fails: luck}
              - {name: luck, probability: 0.5, holds: safe, fails: accident}
            consequences: [{name: safe}, {name: accident, weight: 100}]
            gates: [{name: first-fails, or: [supply, a]}, {name: second-fails, or: [supply, b]}]
            events: [{name: supply, probability: 0.01}, {name: a, probability: 0.1}, {name: b, probability: 0.2}]
            """);

        Assert.Equal(10 * (0.01 + (0.99 * 0.1 * 0.2)) * 0.5, Number(Row(result, "consequences", "name", "accident"), "frequencyPerYear"), 1e-14);
        Assert.Equal(10 * (0.01 + (0.99 * 0.2)) * 0.5 * 100, Number(Row(result, "barriers", "name", "first"), "importance"), 1e-11);
    }

    [Theory]
    [InlineData("or: [pump, pmup]", "probability: 0.1", "no gate or event 'pmup'. Did you mean 'pump'?")]
    [InlineData("or: [pump, top]", "probability: 0.1", "top > top")]
    [InlineData("atLeast: 2, of: [pump]", "probability: 0.1", "at least 2 of 1")]
    [InlineData("or: [pump], and: [pump]", "probability: 0.1", "gates[0]")]
    [InlineData("or: [pump, null]", "probability: 0.1", "gates[0]")]
    [InlineData("or: [pump]", "probability: 1.5", "events[0].probability")]
    [InlineData("or: [pump]", "failureRate: 1 /y", "never repaired")]
    [InlineData("or: [pump]", "failureRate: 1 y, meanDownTime: 1 h", "events[0].failureRate")]
    public void A_faulty_tree_is_refused_with_its_place(string gate, string data, string message) => Assert.Contains(
        message,
        Assert.Throws<InvalidInputException>(() => Run($"{{kind: fault-tree, top: top, gates: [{{name: top, {gate}}}], events: [{{name: pump, {data}}}]}}")).Message);

    private static JsonElement Run(string yaml) => AnalysisKinds.Standard.Run(ModelDocument.FromYaml(yaml), new WorkLimits()).Result;

    private static double Number(JsonElement owner, string field) => owner.GetProperty(field).GetDouble();

    private static JsonElement Row(JsonElement result, string list, string key, string name) => result.GetProperty(list).EnumerateArray().Single(row => row.GetProperty(key).GetString() == name);
}
