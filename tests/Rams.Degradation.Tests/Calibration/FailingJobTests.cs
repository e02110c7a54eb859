using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using static Rams.Degradation.Tests.Events;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Calibration;

public class FailingJobTests
{
    [Fact]
    public async Task A_class_that_cannot_be_learned_is_named_and_holds_up_no_other()
    {
        var byUsage = Learned with { Clock = Clock.Usage, UsageUnit = "km" };
        await using var host = await DegradationHost.StartAsync();
        await host.HandleAsync(Class("absurd", 1, byUsage), Assets("absurd", 2, "X", "Y"), Readings(["X", "Y"], _ => Used(1e-300)));
        await host.HandleAsync(Class("rail", 3, byUsage), Assets("rail", 4, "A"), Readings("A", Used(100)));

        var failing = Assert.Single((await host.SettleAsync()).FailingJobs);
        Assert.Equal(("degradation", "calibration", "absurd"), (failing.Service, failing.Job, failing.Subject));
        Assert.NotNull(Assert.Single(await host.ConditionsAsync("class=rail")).Drift);
        Assert.Equal("Degraded", await host.Client.GetStringAsync("/health/ready"));

        await host.HandleAsync(Class("absurd", 5, Learned));
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(90));
        while ((await host.SettleAsync()).FailingJobs.Count > 0)
        {
            await Task.Delay(50, deadline.Token);
        }

        Assert.All(await host.ConditionsAsync("class=absurd"), condition => Assert.NotNull(condition.Drift));

        static Sample[] Used(double step) => [.. Enumerable.Range(1, 8).Select(k => On(k, (0.3 * k) + (0.05 * (k % 3)), usage: k * step))];
    }
}
