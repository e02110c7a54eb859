using Rams.Planner.Analyses;
using Rams.Testing;

namespace Rams.Cli.Tests;

public sealed class AnalyzeTests : IDisposable
{
    private static readonly string Folder = Repository.PathOf("examples/analyses");

    private readonly Cli cli = new();

    public static TheoryData<string> Examples => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Every_example_runs_for_people_and_for_programs(string name)
    {
        var text = await cli.RunAsync("analyze", Path.Combine(Folder, name));
        var json = await cli.RunAsync("analyze", Path.Combine(Folder, name), "--json");

        Assert.Equal((0, ""), (text.ExitCode, text.Error));
        Assert.Contains(text.Output, char.IsDigit);
        Assert.NotEmpty(json.Json.AsObject());
    }

    [Fact]
    public void Every_kind_has_an_example() => Assert.Empty(PlannerAnalyses.Kinds.Names.Except(Directory.GetFiles(Folder).Select(path => PlannerAnalyses.Kinds.RunFile(path).Kind)));

    [Fact]
    public async Task The_project_example_is_Vatn_exercise_45()
    {
        var result = (await cli.RunAsync("analyze", Path.Combine(Folder, "project.yaml"), "--json")).Json;

        Assert.Equal(2_595_758, (double)result["withProject"]!, 0.5);
        Assert.Equal(2_681_584, (double)result["withoutProject"]!, 0.5);
        Assert.Equal(1.17165, (double)result["benefitCostRatio"]!, 5e-6);
    }

    [Theory]
    [InlineData("kind: rsik", "Did you mean 'risk'? Allowed: ")]
    [InlineData("", "kind: A model names its kind")]
    [InlineData("{kind: budget, budget: 1, projects: [], bugdet: 2}", "There is no field 'bugdet'")]
    [InlineData("{kind: budget, budget: 1, projects: [{name: a, cost: -1, benefit: 2}]}", "projects[0].cost: -1")]
    [InlineData("{kind: risk, failureRate: 1 y, consequences: {}}", "failureRate: '1 y' is not a rate")]
    [InlineData("{kind: risk, failureRate: 1 /y, consequences: {safety: {topEvent: fire, probability: 2}}}", "consequences.safety.probability: 2")]
    [InlineData("{kind: packages, tasks: [{name: a, due: 1 d, interval: 1 y, cost: 1, setup: {cost: 2}}]}", "tasks[0]: setupCost must be at most")]
    public async Task A_faulty_model_is_refused_by_its_field(string model, string message) =>
        (await cli.RunAsync("analyze", cli.Write("model.yaml", model))).AssertFailedWith(message);

    public void Dispose() => cli.Dispose();
}
