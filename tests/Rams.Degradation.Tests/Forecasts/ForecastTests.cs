using System.Net;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using static Rams.Degradation.Tests.Events;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Forecasts;

public class ForecastTests
{
    [Fact]
    public async Task Band_and_probabilities_follow_the_wiener_process()
    {
        var exact = Learned with { Model = new IndicatorModel { Drift = new Drift { Mean = 0.01, Sd = 0 }, Diffusion = 1 / Math.Sqrt(1000), Noise = 0 } };
        await using var host = await DegradationHost.StartAsync();
        await host.HandleAsync(Class("rail", 1, exact), Assets("rail", 2, "A"), Readings("A", On(0, 4)));

        var forecast = Assert.Single((await host.GetAsync<Forecast>("forecasts?asset=A&by=2025-04-11T00:00:00Z&points=3")).Items);

        // The alert limit is 1 mm away: an inverse Gaussian with mean 100 and shape 1,000, at 100 days.
        Assert.Equal(0.5616070, forecast.Limits.Single(limit => limit.Zone == Zone.Alert).Probability, 1e-5);
        Assert.Equal([0, 50, 100], forecast.Band.Select(point => point.Elapsed));
        Assert.Equal(5 + (1.6448536 * Math.Sqrt(0.1)), forecast.Band[^1].Level.P95!.Value, 1e-4);
        foreach (var query in new[] { "", "asset=A&by=2024-01-01T00:00:00Z", "asset=A&horizon=90", "asset=A&points=1" })
        {
            Assert.Equal(HttpStatusCode.BadRequest, (await host.Client.GetAsync($"forecasts?{query}")).StatusCode);
        }
    }

    [Fact]
    public async Task Each_version_of_a_model_is_kept_and_learning_can_be_asked_for()
    {
        await using var host = await DegradationHost.StartAsync();
        await host.HandleAsync(Class("rail", 1, Learned), Assets("rail", 2, "A"), Readings("A", Daily(1, 2.1, 2.9)));
        await host.SettleAsync();
        await host.HandleAsync(Class("rail", 3, Configured));

        Assert.Equal(HttpStatusCode.Accepted, (await host.Client.PostAsync("models/calibrate?class=rail", null)).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await host.Client.PostAsync("models/calibrate?class=road", null)).StatusCode);
        var history = (await host.GetAsync<FleetModelVersion>("models/history?class=rail&indicator=wear")).Items;
        Assert.Equal([(3, 0.0), (2, 1.0), (1, null)], history.Select(version => (version.Model.Version, version.Model.DriftMean is { } drift ? Math.Round(drift.Value) : (double?)null)));
    }
}
