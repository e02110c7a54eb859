using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Calibration;
using Rams.Degradation.Conditions;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Calibration;

public class CalibrationTests
{
    [Fact]
    public void Restoration_cuts_a_history_and_shows_the_start_level()
    {
        var survey = Survey(Learned, History(Learned, Daily(4, 5, 6, 0.5, 1.5), Day(2.5)));

        Assert.Equal([3, 2], survey.Paths().Select(path => path.Count));
        Assert.Equal(0.5, survey.StartLevel);
        Assert.Equal(1, FleetCalibration.Calibrate("rail", Learned, survey, null).DriftMean!.Value, 1e-9);
    }

    [Fact]
    public void Each_parameter_tells_its_origin_and_the_version_rises_only_with_a_change()
    {
        var indicator = Learned with { Model = new IndicatorModel { Noise = 0.2 } };
        var survey = Survey(indicator, History(indicator, Daily(1, 2.2, 2.9, 4.1)));

        var model = FleetCalibration.Calibrate("rail", indicator, survey, null);

        Assert.Equal(new ModelParameter(0.2, Origin.Configured), model.Noise);
        Assert.Equal((Origin.Learned, Origin.Default), (model.DriftMean?.Origin, model.DriftSd?.Origin));
        Assert.Equal(1, FleetCalibration.Calibrate("rail", indicator, survey, model).Version);
        Assert.Equal(2, FleetCalibration.Calibrate("rail", Learned, survey, model).Version);
    }

    [Fact]
    public void Long_history_is_thinned_and_keeps_its_drift()
    {
        var history = new SeriesHistory([.. Enumerable.Range(0, 500_000).Select(i => On(i / 10.0, i))], []);

        Assert.Equal(10, Calibrate(Learned, history).DriftMean!.Value, 1e-6);
    }

    [Theory]
    [InlineData(100_000, false, 5, true)]
    [InlineData(100_000, true, 5, false)]
    [InlineData(100_000, true, 60, true)]
    [InlineData(1_000, true, 5, true)]
    public void Large_fleet_is_not_learned_in_the_middle_of_a_backlog(long readings, bool hasBacklog, int secondsSinceLearned, bool expected) =>
        Assert.Equal(expected, LearningSchedule.IsTime(readings, changes: readings, hasBacklog, TimeSpan.FromSeconds(2), TimeSpan.FromSeconds(secondsSinceLearned)));

    [Theory]
    [InlineData(10_000, 5, false)]
    [InlineData(10_000, 60, true)]
    [InlineData(10_000_000, 60, false)]
    [InlineData(10_000_000, 400, true)]
    public void Under_heavy_load_a_fleet_waits_in_proportion_to_its_size(long readings, int secondsSinceLearned, bool expected) =>
        Assert.Equal(expected, LearningSchedule.IsTime(readings, changes: readings, hasBacklog: false, TimeSpan.Zero, TimeSpan.FromSeconds(secondsSinceLearned)));

    [Theory]
    [InlineData(10_000, true, false, 1)]
    [InlineData(100_000, true, false, 5_000)]
    [InlineData(100_000, false, false, 1)]
    [InlineData(100_000, true, true, 100_000)]
    public void Large_fleet_waits_for_growth(long readings, bool hasModel, bool allConfigured, long expected) =>
        Assert.Equal(expected, LearningSchedule.ChangesNeeded(readings, hasModel, allConfigured));
}
