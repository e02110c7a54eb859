using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Conditions;

public class ConditionTests
{
    [Fact]
    public void Spike_is_a_breach_whatever_the_estimate_makes_of_it()
    {
        var condition = Fold(Configured, Daily(1, 1, 1, 1, 1, 10));

        Assert.Equal(Zone.Failure, condition.Zone);
        Assert.True(condition.Level < 5);
        Assert.Equal((UnconfirmedReading.Worse, 0), (condition.Unconfirmed, condition.RemainingLife.P50));
        Assert.Equal(new Breach(Start.AddDays(5), Zone.Failure, 10, 10, Start.AddDays(5), Start.AddDays(1000)) { RestoreSince = Start.AddDays(5) }, Assert.Single(condition.Breaches));
    }

    [Fact]
    public void Spell_keeps_its_worst_zone_and_ends_after_three_calm_values_in_a_row()
    {
        var condition = Fold(Configured, Daily(1, 5, 7.5, 8, 4, 4, 6, 4, 4, 4, 4));

        Assert.Equal(Zone.Normal, condition.Zone);
        Assert.Equal(
            new Breach(Start.AddDays(1), Zone.Maintenance, 7.5, 7, Start.AddDays(2), Start.AddDays(1000), End: Start.AddDays(9)) { RestoreSince = Start.AddDays(2) },
            Assert.Single(condition.Breaches));
    }

    [Theory]
    [InlineData(null, null, null)]
    [InlineData(0.0, null, 3)]
    [InlineData(0.15, 1, 2)]
    public void Value_hovering_at_the_limit_is_one_spell_unless_the_deadband_is_narrowed(double? deadband, int? clearAfter, int? endDay)
    {
        var condition = Fold(Configured with { Deadband = deadband, ClearAfter = clearAfter }, Daily(5.1, 4.9, 4.8, 4.9, 4.9, 5.05));

        Assert.Equal(endDay, (condition.Breaches[0].End - Start)?.Days);
        Assert.Equal(endDay is null ? 1 : 2, condition.Breaches.Count);
    }

    [Fact]
    public void Cadence_is_known_for_regular_readings_and_one_outage_barely_moves_it()
    {
        var hourly = Enumerable.Range(0, 24).Select(hour => On(hour / 24.0, 1)).ToArray();

        Assert.Equal(1 / 24.0, Fold(Configured, hourly).CadenceDays ?? 0, tolerance: 1e-6);
        Assert.Equal(4 / 24.0, Fold(Configured, [.. hourly, On(6, 1)]).CadenceDays ?? 0, tolerance: 1e-6);
        Assert.Null(Fold(Configured, hourly[..3]).CadenceDays);
        Assert.Null(Fold(Configured, [.. Enumerable.Range(0, 24).Select(month => On(month * 30, 1))]).CadenceDays);
    }

    [Fact]
    public void Only_the_latest_five_spells_are_kept()
    {
        var condition = Fold(Configured, Daily([.. Enumerable.Range(0, 28).Select(day => day % 4 == 0 ? 6.0 : 1)]));

        Assert.Equal([8, 12, 16, 20, 24], condition.Breaches.Select(spell => (spell.Start - Start).Days));
    }

    [Fact]
    public void Restoration_ends_the_spell_and_leaves_no_estimate()
    {
        var condition = Fold(Configured, Daily(6, 8), Day(3));

        Assert.Equal((0, Zone.Normal, Start.AddDays(3), null, null), (condition.Readings, condition.Zone, condition.AsOf, condition.Level, condition.LastValue));
        Assert.Equal((Start.AddDays(3), true), (condition.Breaches[0].End, condition.Breaches[0].Restored));
    }

    [Fact]
    public void Reading_at_the_time_of_a_restoration_starts_the_new_estimate()
    {
        var condition = Fold(Configured, Daily(6, 8, 0.5), Day(2));

        Assert.Equal((1, 0.5, 0.1, 0.01), (condition.Readings, condition.Level, condition.LevelSd, condition.Drift));
    }

    [Fact]
    public void Usage_clock_survives_an_odometer_reset()
    {
        var flange = new Indicator { Name = "flange", Clock = Clock.Usage, UsageUnit = "km", Lower = new Limits { Alert = 28, Failure = 25 } };

        var condition = Fold(flange, [On(0, 30, 5000), On(10, 29, 6000), On(20, 28, 0), On(30, 27, 1000)]);

        Assert.Equal(("km", 100, 28), (condition.ClockUnit, condition.UsagePerDay, condition.Breaches[0].Limit));
        Assert.Equal(2000, condition.RemainingLife.P50!.Value, 0.1);
        Assert.Equal(20, condition.RemainingDays!.P50!.Value, 0.001);
        Assert.Contains("usage fell", condition.Note, StringComparison.Ordinal);
    }

    [Fact]
    public void Lone_asset_with_a_handful_of_readings_gets_an_estimate_and_a_warning()
    {
        var condition = Fold(Learned, Daily(1.0, 1.6, 1.9, 2.6, 3.0));

        Assert.Equal(14, condition.RemainingLife.P50!.Value, 0.3);
        Assert.True(condition.RemainingLife is { P05: < 13.5, P95: > 14.5 });
        Assert.Contains("few readings", condition.Note, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2, null)]
    [InlineData(11, 0.0)]
    public void Too_little_data_is_said(double last, double? life)
    {
        var condition = Fold(Learned, Daily(1, last));

        Assert.Equal((last, null, life), (condition.Level, condition.Drift, condition.RemainingLife.P50));
        Assert.StartsWith("Too little data", condition.Note, StringComparison.Ordinal);
    }
}
