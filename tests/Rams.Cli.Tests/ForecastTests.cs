using System.Text.Json.Nodes;
using Rams.Testing;

namespace Rams.Cli.Tests;

public sealed class ForecastTests : IDisposable
{
    private static readonly string Pads = Repository.PathOf("examples/brake-pads.csv");
    private static readonly string Culverts = Repository.PathOf("examples/culvert-grades.csv");

    private readonly Cli cli = new();

    public void Dispose() => cli.Dispose();

    [Fact]
    public async Task Forecast_follows_the_wear_that_the_example_was_simulated_with()
    {
        var pad = Asset(await ForecastAsync(Pads, "--at", Repository.PathOf("examples/brake-pads-next.csv")), "Pad 7");

        // About 0.2 mm in 1,000 km, and 30,000 km ahead.
        var level = (double)pad["level"]!;
        Assert.InRange(level - (double)pad["forecast"]!["p50"]!, 4, 8);
        Assert.InRange((level - 10) / (double)pad["remainingLife"]!["p50"]!, 1.3e-4, 2.7e-4);
    }

    [Theory]
    [InlineData("brake-pads.csv", "Pad 8", "30")]
    [InlineData("culvert-grades.csv", "Culvert 3", "5")]
    public async Task Order_of_rows_does_not_matter(string example, string tag, string limit)
    {
        var path = Repository.PathOf($"examples/{example}");
        var lines = File.ReadAllLines(path);
        new Random(1).Shuffle(lines.AsSpan(1));

        var ordered = Asset(await cli.RunAsync("forecast", path, "--limit", limit, "--json"), tag);
        var shuffled = Asset(await cli.RunAsync("forecast", cli.Write("shuffled.csv", string.Join('\n', lines)), "--limit", limit, "--json"), tag);

        Assert.Equal((double)ordered["level"]!, (double)shuffled["level"]!, 1e-3);
    }

    [Fact]
    public async Task Two_sides_are_forecast_apart_and_the_readers_notes_are_given()
    {
        var rows = Enumerable.Range(1, 5).Select(month => $"A,left,2026-0{month}-01,{10 + month},x\nA,right,2026-0{month}-01,{20 + (2 * month)},y\n");
        var table = cli.Write("sides.csv", $"asset,side,time,value,gauge\n{string.Concat(rows)}A,left,2026-06-01,n/a,x\nTotal,,,195,");

        var outcome = await cli.RunAsync("forecast", table, "--limit", "40.5", "--model", "wiener", "--json", "--at", cli.Write("at.csv", "asset,time\nA,2026-06-01"));

        Assert.Equal(15, (double)Asset(outcome, "A/left")["level"]!, 0.5);
        Assert.Equal(32, (double)Asset(outcome, "A/right")["forecast"]!["p50"]!, 0.5);
        Assert.Contains("'side'", outcome.Error);
        var notes = string.Join(' ', outcome.Json["notes"]!.AsArray());
        Assert.All(["Columns left out: 'gauge'", "1 cell without a value", "totals or no number: 13"], note => Assert.Contains(note, notes));
    }

    [Fact]
    public async Task Odometer_reset_keeps_the_order_of_the_file()
    {
        var outcome = await ForecastAsync(cli.Write("reset.csv", File.ReadAllText(Pads) + "R,50000,30\nR,60000,28\nR,70000,26\nR,5000,24\nR,15000,22\n"));

        Assert.Equal(22, (double)Asset(outcome, "R")["level"]!, 0.5);
        Assert.Contains("odometer reset", outcome.Error);
    }

    [Fact]
    public async Task Grades_choose_the_Markov_model_unless_another_is_asked_for()
    {
        var chosen = await cli.RunAsync("forecast", Culverts, "--limit", "5", "--json", "--at", cli.Write("at.csv", "asset,time\nCulvert 1,2035-01-01\n"));
        var asked = await cli.RunAsync("forecast", Culverts, "--limit", "5", "--json", "--model", "wiener");

        Assert.Equal(("markov", "wiener"), ((string?)chosen.Json["model"], (string?)asked.Json["model"]));
        Assert.Equal(1, Asset(chosen, "Culvert 1")["grades"]!.AsArray().Sum(chance => (double)chance!["probability"]!), 1e-9);
    }

    [Fact]
    public async Task Forgotten_direction_is_warned_of() => Assert.Contains("Add --falling", (await cli.RunAsync("forecast", Pads, "--limit", "10")).Error);

    [Theory]
    [InlineData("asset,usage\nPad 77,1e6", "line 2: Asset 'Pad 77' has no readings")]
    [InlineData("asset,usage\nPad 7,5", "before its last reading")]
    [InlineData("asset,usage\nPad 7,1e6\nPad 7,2e6", "one row")]
    [InlineData("asset,time\nPad 7,2030-01-01", "needs a 'usage'")]
    public async Task Bad_moment_is_explained(string table, string message) => (await ForecastAsync(Pads, "--at", cli.Write("at.csv", table))).AssertFailedWith(message);

    [Theory]
    [InlineData("asset,usage,value\n", "no rows")]
    [InlineData("asset,value\nA,1", "no column 'time'")]
    [InlineData("asset,usage,value\nA,1,20\nA,2,worn", "line 3: value")]
    [InlineData("asset,usage,value\nA,1,20", "too few readings")]
    [InlineData("asset,indicator,usage,value\nA,x,1,20\nA,y,1,20", "--indicator")]
    public async Task Bad_table_is_explained(string table, string message) => (await ForecastAsync(cli.Write("bad.csv", table))).AssertFailedWith(message);

    [Fact]
    public async Task Measurements_are_refused_as_grades() => (await ForecastAsync(Pads, "--model", "markov")).AssertFailedWith("whole numbers");

    [Fact]
    public async Task Backtest_sets_the_model_beside_the_baselines()
    {
        var report = (await cli.RunAsync("backtest", Pads, "--limit", "10", "--falling", "--json")).Json;
        var errors = report["readings"]!["methods"]!.AsArray().ToDictionary(score => (string)score!["method"]!, score => (double)score!["meanAbsoluteError"]!);

        Assert.True(errors["model"] < errors["lastValue"] / 3);
        Assert.Equal(6, (int)report["remainingLife"]!["assets"]!);
        Assert.Contains("Straight line", (await cli.RunAsync("backtest", Pads, "--limit", "10", "--falling")).Output);
    }

    private static JsonNode Asset(Outcome outcome, string tag) => outcome.Json["assets"]!.AsArray().Single(asset => (string?)asset!["asset"] == tag)!;

    private Task<Outcome> ForecastAsync(string path, params string[] more) => cli.RunAsync(["forecast", path, "--limit", "10", "--falling", "--json", .. more]);
}
