using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Work;
using Rams.Formats.Definitions;
using Rams.Formats.Documents;
using Rams.Hosting.Catalogs;
using Rams.Planner.Assets;
using Rams.Planner.Outlooks;
using Rams.Planner.Plans;
using Rams.Planner.Programmes;
using Rams.Planner.Workloads;
using Rams.Reliability.Degradation;
using static Rams.Planner.Tests.Examples;

namespace Rams.Planner.Tests.Outlooks;

/// <summary>One asset must not spoil the workload or programme of a fleet, whatever its class leaves out.</summary>
public sealed class IncompleteClassTests
{
    private static readonly DateOnly First = DateOnly.FromDateTime(Measured.UtcDateTime);
    private static readonly Horizon Horizon = Horizon.Of(First, First.AddYears(2), First, 5);

    private readonly Random random = new(1);

    [Fact]
    public void Any_valid_class_gives_a_workload_and_a_programme_within_its_horizon()
    {
        var planning = new Planning();
        var dated = 0;
        foreach (var _ in Enumerable.Range(0, 150))
        {
            var (facts, description) = AnyAsset();
            var failure = Record.Exception(() => dated += AssertWork(new AssetOutlook(facts, planning, Horizon)));
            Assert.True(failure is null, $"{description}\n{failure}");
        }

        Assert.True(dated > 100, $"Only {dated} tasks were dated.");
    }

    /// <returns>The number of tasks in the programme.</returns>
    private static int AssertWork(AssetOutlook outlook)
    {
        var projection = new WorkloadProjection(Horizon, new Periods(Horizon.First, Horizon.Last, PeriodKind.Year), futures: 20);
        projection.Add(outlook, group: null);
        Assert.All(projection.Finish().Totals, load => Assert.InRange(load.Count.P50!.Value, 0, load.Count.P95!.Value));

        var request = new ProgrammeRequest { Name = "any", From = Horizon.First, To = Horizon.Last };
        var jobs = new JobList(request, Horizon, new Places([], Catalog.Empty), Array.Empty<(WorkOrder, OrderTask)>().ToLookup(_ => ""));
        jobs.Add(outlook);
        var asked = new Programme { Id = "1", Name = request.Name, State = ProgrammeState.Queued, Request = request, CreatedAt = Measured };
        var (_, tasks) = ProgrammeMaker.Make(asked, jobs, Horizon, _ => { }, CancellationToken.None);
        Assert.All(tasks.Select(task => task.Date).OfType<DateOnly>(), date => Assert.InRange(date, Horizon.First, Horizon.Last));
        return tasks.Count;
    }

    private (AssetFacts Facts, string Description) AnyAsset()
    {
        var (yaml, definition) = AnyValidClass();
        var (level, drift, hasModel) = (Any(-11, -6, 0, 2, 5.5, 8, 11), Any(-0.01, 0, 0.01), Any(true, true, false));
        var condition = Worn(level) with
        {
            Zone = definition.Indicators[0].ZoneOf(level),
            Drift = drift,
            State = new WearSnapshot(new WienerState(level, drift, 4e-6, 0, 0), IsFast: false, Age: 0).ToNumbers(),
        };
        var facts = Facts(definition, hasModel ? Model(Any(-0.01, 0.01)) : null, Any(condition, condition, condition, null));
        return (facts, $"{yaml}\n{JsonSerializer.Serialize(new { level, drift, hasModel }, RamsJson.Compact)}");
    }

    private (string Yaml, AssetClass Definition) AnyValidClass()
    {
        var costs = Any("", ", costs: {failure: 80000}", ", costs: {inspection: 200, preventive: 5000, failure: 80000}");
        var yaml = $$"""
            indicators: [{name: wear{{AnyLimits("upper", "")}}{{AnyLimits("lower", "-")}}}]
            {{Any("", $"failureModes: [{{name: worn-out, progression: gradual, indicator: wear{costs}}}]")}}
            {{Any("", "renewal: {cost: 90000, serviceLife: 30 y}", "renewal: {cost: 90000, serviceLife: 30 y, indicators: [wear]}")}}
            """;
        var definition = Document.ReadYaml<AssetClass>(yaml);
        return Record.Exception(() => ClassRules.Check("rail", definition)) is InvalidInputException ? AnyValidClass() : (yaml, definition);
    }

    private string AnyLimits(string side, string sign)
    {
        string[] limits = [$"alert: {sign}5", $"maintenance: {sign}7", $"failure: {sign}10"];
        var given = string.Join(", ", limits.Where(_ => Any(true, false)));
        return given.Length == 0 || Any(true, false, false) ? "" : $", {side}: {{{given}}}";
    }

    private T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
