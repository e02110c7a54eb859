using System.Text.Json.Nodes;
using Rams.Testing;
using static System.FormattableString;

namespace Rams.Cli.Tests;

public sealed class ForecastCycleTests : IDisposable
{
    private static readonly DateOnly Start = new(2020, 1, 1);

    private readonly Cli cli = new();

    public void Dispose() => cli.Dispose();

    [Fact]
    public async Task With_a_maintenance_table_an_asset_keeps_the_pace_of_its_earlier_cycles()
    {
        var (readings, work) = WriteTrack();

        var fast = Asset(await cli.RunAsync("forecast", readings, "--limit", "2.5", "--maintenance", work, "--json"), "S0");

        // From 1 mm, at 0.003 mm a day.
        Assert.Equal(0, (int)fast["suspectedRestorations"]!);
        Assert.InRange((double)fast["remainingLife"]!["p50"]!, 450, 560);
    }

    [Fact]
    public async Task A_backtest_holds_no_recorded_restoration_against_the_forecast()
    {
        var (readings, work) = WriteTrack();

        var outcome = await cli.RunAsync("backtest", readings, "--limit", "2.5", "--maintenance", work, "--json");

        Assert.InRange((double)outcome.Json["readings"]!["methods"]![0]!["meanAbsoluteError"]!, 0, 0.05);
    }

    [Fact]
    public async Task A_maintenance_table_of_other_assets_is_refused()
    {
        var work = cli.Write("other.csv", "asset,time,activity\nElsewhere,2021-01-01,tamping");

        (await cli.RunAsync("forecast", WriteTrack().Readings, "--limit", "2.5", "--maintenance", work)).AssertFailedWith("Check the tags");
    }

    [Fact]
    public async Task One_placeholder_spoils_no_forecast()
    {
        string[] rows = ["asset,usage,value", .. from asset in "AB" from step in Enumerable.Range(0, 5) select Invariant($"{asset},{100 * step},{32 - (0.5 * step) + (step % 2 * 0.02)}")];

        var clean = await cli.RunAsync("forecast", cli.Write("clean.csv", string.Join('\n', rows)), "--limit", "25", "--falling", "--json");
        var spoilt = await cli.RunAsync("forecast", cli.Write("spoilt.csv", string.Join('\n', [.. rows[..3], "A,150,-9999", .. rows[3..]])), "--limit", "25", "--falling", "--json");

        // From 30, at 0.005 for each unit of usage.
        Assert.All([Asset(clean, "A"), Asset(spoilt, "A"), Asset(spoilt, "B")], asset => Assert.Equal(1000, (double)asset["remainingLife"]!["p50"]!, tolerance: 30));
    }

    [Fact]
    public async Task A_real_machine_s_temperature_has_no_remaining_life()
    {
        var outcome = await cli.RunAsync("forecast", ValidationData.PathOf("exports/machine-temperature.csv"), "--asset", "M", "--limit", "110", "--json");

        Assert.Equal("fluctuates", (string?)outcome.Json["behaviour"]);
        Assert.Null(Asset(outcome, "M")["remainingLife"]?["p05"]);
    }

    private static JsonNode Asset(Outcome outcome, string tag) => outcome.Json["assets"]!.AsArray().Single(asset => (string?)asset!["asset"] == tag)!;

    // Simulated: eight segments, read every 90 days and tamped back to 1 mm just before every fourth reading. The first wears the fastest.
    private (string Readings, string Work) WriteTrack()
    {
        var random = new Random(1);
        List<string> readings = ["asset,time,value"];
        List<string> work = ["asset,time,activity"];
        for (var segment = 0; segment < 8; segment++)
        {
            for (var run = 0; run <= 24; run++)
            {
                var value = 1 + (0.003 / (1 + segment) * 90 * (run % 4)) + (0.02 * (random.NextDouble() - 0.5));
                readings.Add(Invariant($"S{segment},{Start.AddDays(90 * run):yyyy-MM-dd},{value:F3}"));
                work.AddRange(run > 0 && run % 4 == 0 ? [Invariant($"S{segment},{Start.AddDays((90 * run) - 1):yyyy-MM-dd},tamping")] : []);
            }
        }

        return (cli.Write("readings.csv", string.Join('\n', readings)), cli.Write("work.csv", string.Join('\n', work)));
    }
}
