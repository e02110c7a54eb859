using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.ForecastRecords;
using static Rams.Degradation.Tests.Events;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Forecasts;

public class ForecastRecordTests
{
    private static readonly string[] Tags = [.. Enumerable.Range(0, 20).Select(i => $"A{i}")];

    [Fact]
    public async Task A_forecast_is_scored_as_it_was_made_whatever_is_learned_or_restarted_meanwhile()
    {
        await using var host = await StartAsync();
        await host.HandleAsync(Class("rail", 3, Configured with { Model = Configured.Model! with { Drift = new Drift { Mean = 0.05, Sd = 0 } } }));
        await host.RestartAsync();

        // The class had expected 0.01 mm a day, and so 1.4 mm.
        await host.HandleAsync(Readings(Tags, _ => [On(140, 1.5)]));

        var record = Assert.Single((await host.GetAsync<ForecastRecord>("forecast-record?class=rail")).Items);
        Assert.Equal(("2025-05", null), (Assert.Single(record.Months).Month, record.Warning));
        Assert.Equal((20, 1), (record.Total.Forecasts, record.Total.Coverage));
        Assert.Equal([0.1, 0.5, 0.1, 0.1], new[] { record.Total.Error, record.Total.LastValueError, record.Total.StraightLineError, record.Total.FleetDriftError }.Select(error => Math.Round(error, 6)));
        var scored = Assert.Single((await host.GetAsync<ScoredForecast>("forecast-record/forecasts?asset=A0")).Items);
        Assert.Equal((Start.AddDays(100), Start.AddDays(140), 1.5), (scored.AsOf, scored.Time, scored.Value));
    }

    [Fact]
    public async Task A_class_whose_intervals_stop_holding_is_warned_of()
    {
        await using var host = await StartAsync();

        await host.HandleAsync(Readings(Tags, tag => [On(140, tag.Length == 2 ? 3 : 1.4)]));

        var record = Assert.Single((await host.GetAsync<ForecastRecord>("forecast-record")).Items);
        Assert.Contains("held only 10 of 20", record.Warning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Behaviour.Wears, 1, true)]
    [InlineData(Behaviour.Fluctuates, 2, false)]
    [InlineData(Behaviour.Fluctuates, 3, true)]
    public void A_signal_that_follows_the_weather_must_miss_for_three_months(Behaviour behaviour, int badMonths, bool isWarned)
    {
        var months = Enumerable.Range(1, 6).Select(month => new MonthRow("points", "current", $"2026-0{month}", Forecasts: 30, Held: month > 6 - badMonths ? 5 : 27));

        Assert.Equal(isWarned, MonthRow.RecordOf(months, behaviour).Warning is not null);
    }

    [Fact]
    public async Task A_forecast_that_recorded_work_has_overtaken_is_not_scored()
    {
        await using var host = await StartAsync();

        await host.HandleAsync(Maintenance("A0", 120, 3, "wear"), Readings(Tags, tag => [On(140, tag == "A0" ? 0.2 : 1.4)]));

        var total = Assert.Single((await host.GetAsync<ForecastRecord>("forecast-record")).Items).Total;
        Assert.Equal((19, 1), (total.Forecasts, total.Coverage));
    }

    [Fact]
    public async Task Only_the_latest_forecasts_are_kept_and_a_repeated_reading_is_scored_once()
    {
        const int Rounds = KeptForecasts.ScoredKept + 2;
        await using var host = await StartAsync();

        foreach (var day in Enumerable.Range(1, Rounds).Select(round => 100 + (30 * round)))
        {
            await host.HandleAsync(Readings("A0", On(day - 30, (day - 30) / 100.0), On(day, day / 100.0)));
            await host.SettleAsync();
        }

        Assert.Equal(Rounds, Assert.Single((await host.GetAsync<ForecastRecord>("forecast-record")).Items).Total.Forecasts);
        Assert.Equal(KeptForecasts.ScoredKept, (await host.GetAsync<ScoredForecast>("forecast-record/forecasts?asset=A0")).Items.Count);
    }

    // Each asset has worn as its class expects, to 1 mm on day 100.
    private static async Task<DegradationHost> StartAsync()
    {
        var host = await DegradationHost.StartAsync();
        await host.HandleAsync(Class("rail", 1, Configured), Assets("rail", 2, Tags), Readings(Tags, _ => [On(0, 0), On(50, 0.5), On(100, 1)]));
        await host.SettleAsync();
        return host;
    }
}
