using System.Globalization;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Plans;
using Rams.Reliability.Degradation;
using Rams.Testing;
using static Rams.Planner.Tests.Examples;

namespace Rams.Planner.Tests.Plans;

public sealed class RealFleetTests
{
    [Theory]
    [InlineData("wagon-wheels.csv", "km", 200, null, 25.0, 1824)]
    [InlineData("lasers.csv", "h", 24, 10.0, null, 15)]
    public void Every_asset_gets_a_dated_task(string file, string unit, double usagePerDay, double? upper, double? lower, int assets)
    {
        var paths = File.ReadLines(ValidationData.PathOf($"degradation/{file}"))
            .Skip(1)
            .Select(line => line.Split(','))
            .GroupBy(cells => cells[0], (_, rows) => new DegradationPath(rows.Select(cells => Number(cells[1])), rows.Select(cells => Number(cells[2]))))
            .ToList();
        var wiener = WienerFit.Learn(paths)!.Model;
        var model = Model(wiener.DriftMean, wiener.DriftSd, wiener.Diffusion) with { ClockUnit = unit, StartLevel = paths.Average(path => path.Values[0]) };
        var indicator = Wheel.Indicators[0] with { UsageUnit = unit, Upper = FailingAt(upper), Lower = FailingAt(lower) };
        var (planning, definition) = (new Planning(), Wheel with { Indicators = [indicator] });

        Assert.Equal(assets, paths.Count);
        Assert.All(paths, path =>
        {
            var state = wiener.Estimate(path);
            var condition = Worn(state.Level) with
            {
                ClockUnit = unit,
                Zone = indicator.ZoneOf(path.Values[^1]),
                Drift = state.Drift,
                UsagePerDay = usagePerDay,
                State = new WearSnapshot(state, IsFast: false, Age: 0).ToNumbers(),
                RemainingLife = new Quantiles(wiener.RemainingLife(state, upper, lower).Quantile(0.05), null, null),
            };

            var plan = Assert.Single(planning.For(Facts(definition, model, condition)));

            var hasFailed = condition.Zone == Zone.Failure || indicator.ZoneOf(state.Level) == Zone.Failure;
            Assert.True(plan.Task == PlanTask.Restore || (plan.Task == PlanTask.Inspect && !hasFailed), plan.Reason);
            Assert.True(plan is { IntervalDays: > 0, MaintenanceLimit: not null } && plan.NextDue >= Measured, plan.Reason);
        });
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Limits? FailingAt(double? limit) => limit is { } failure ? new Limits { Failure = failure } : null;
}
