using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Statistics;
using Rams.Ingestion.Lifetimes;
using static Rams.Contracts.Statistics.LifeEnd;

namespace Rams.Ingestion.Tests.Lifetimes;

public sealed class RecordedLifeTests
{
    private static readonly Asset Motor = new() { Tag = "M", Class = "motor", Installed = Day(0) };
    private static readonly FailureMode Wear = new() { Name = "a", Progression = Progression.Ageing, Mttf = new(1, "y"), SafeTimeToFailure = new(30, "d") };
    private static readonly LifeSelection All = new() { Class = "motor", FailureMode = "a" };

    [Fact]
    public void Other_modes_are_filtered_as_in_Vatn_example_14_5()
    {
        FailureRecord[] failures = [Failed(15, "a"), Failed(22, "b"), Failed(30, "a"), Failed(42, "c"), Failed(60, "a")];
        var selection = All with { From = Day(10), RenewedBy = ["c"] };

        Assert.Equal([(10, 15, Failure), (0, 15, Failure), (0, 12, Renewal), (0, 18, Failure), (0, 40, Running)], Lives(Motor, Wear, failures, [], selection));
        Assert.Equal((0, 15, Failure), Lives(Motor, Wear, failures, [], selection with { NewOnly = true })[0]);
    }

    [Fact]
    public void Work_renews_only_what_it_restores_and_down_time_is_no_life()
    {
        MaintenanceRecord[] work =
        [
            Work(5, "inspection", "a"), Work(8, "repair", "b"), Work(10, "repair", "a"), Work(30, "Renewal"),
            Work(54, "repair", "a") with { FailureTime = Day(50), FailureMode = "a" },
        ];

        Assert.Equal(
            [(0, 10, Renewal), (0, 20, Failure), (0, 20, Failure), (0, 26, Retirement)],
            Lives(Motor with { Retired = Day(80) }, Wear, [Failed(30, "a"), Failed(50, "a")], work, All));
    }

    [Fact]
    public void Age_is_unknown_until_an_undated_asset_is_renewed() =>
        Assert.Equal([(0, 25, Failure), (0, 55, Running)], Lives(Motor with { Installed = null }, Wear, [Failed(20, "a"), Failed(45, "a")], [], All));

    [Fact]
    public void Minimal_repair_keeps_the_age() => Assert.Equal(
        [(0, 20, Failure), (20, 45, Failure), (45, 70, Renewal), (0, 30, Running)],
        Lives(Motor, Wear with { Policy = ReplacementPolicy.MinimalRepair }, [Failed(20, "a"), Failed(45, "a")], [Work(70, "renewal")], All));

    [Fact]
    public void A_random_mode_adopts_time_over_failures_at_the_scale_of_its_class()
    {
        var estimate = AgeingFit.Of(Records(new FailureMode { Name = "a", Progression = Progression.Random, Mttf = new(1, "y") }, failures: 6, factor: 2));

        // The ages 10 to 60 sum to 210, and each day counts twice.
        Assert.Equal((new Quantity(70, "d"), null, 0), (estimate.Proposed?.Mttf, estimate.Proposed?.Ageing, estimate.Proposed?.RateUncertainty));
    }

    [Fact]
    public void A_fit_that_cannot_be_trusted_is_not_proposed()
    {
        Assert.Null(Assert.IsType<FailureMode>(AgeingFit.Of(Records(Wear, 6)).Proposed).SafeTimeToFailure);
        Assert.All(
            new (ClassLives Records, string Obstacle)[]
            {
                (Records(Wear, 0), "Too little data"),
                (Records(Wear, 4), "Too little data"),
                (Records(Wear with { Mttf = new(1e5, "km") }, 6), "counted in km"),
                (Records(Wear with { Progression = Progression.Pf }, 6), "Only an ageing or random"),
                (Records(Wear, 6) with { FirstFailure = Day(40) }, "'from'"),
                (Records(Wear, 6) with { LastRecord = Day(20) }, "'to'"),
            },
            each =>
            {
                var estimate = AgeingFit.Of(each.Records);
                Assert.Null(estimate.Proposed);
                Assert.Contains(each.Obstacle, estimate.Obstacle);
            });
    }

    private static ClassLives Records(FailureMode mode, int failures, double factor = 1) =>
        new(All, mode, [.. Enumerable.Range(1, failures).Select(i => new RecordedLife($"M{i}", Day(0), 0, 10 * i, Failure, factor))], 0, 0, Day(10), Day(60));

    private static List<(double, double, LifeEnd)> Lives(Asset asset, FailureMode mode, FailureRecord[] failures, MaintenanceRecord[] work, LifeSelection selection) =>
        [.. AssetLives.Of(asset, new AssetClass { FailureModes = [mode] }, mode, failures.Reverse(), work, selection, Day(100)).Select(life => (life.EntryDays, life.Days, life.EndedBy))];

    private static DateTimeOffset Day(int day) => DateTimeOffset.UnixEpoch.AddDays(day);

    private static FailureRecord Failed(int day, string mode) => new() { Asset = "M", Time = Day(day), FailureMode = mode };

    private static MaintenanceRecord Work(int day, string activity, params string[] restores) => new() { Asset = "M", Time = Day(day), Activity = activity, Restores = restores };
}
