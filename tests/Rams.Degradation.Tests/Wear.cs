using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.Conditions;
using Rams.Degradation.Estimation;
using Rams.Degradation.Restorations;

namespace Rams.Degradation.Tests;

/// <summary>The indicator and readings that the tests share.</summary>
internal static class Wear
{
    public static readonly DateTimeOffset Start = new(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static readonly Indicator Learned = new()
    {
        Name = "wear",
        Unit = "mm",
        Upper = new Limits { Alert = 5, Maintenance = 7, Failure = 10 },
    };

    public static readonly Indicator Configured = Learned with
    {
        Model = new IndicatorModel { Drift = new Drift { Mean = 0.01, Sd = 0.003 }, Diffusion = 0.02, Noise = 0.1 },
    };

    public static long Day(double day) => UnixMicroseconds.From(Start.AddDays(day));

    public static Sample On(double day, double value, double usage = double.NaN) => new(Day(day), value, usage, null, Day(1000));

    public static Sample[] Daily(params double[] values) => [.. values.Select((value, day) => On(day, value))];

    /// <summary>Work that was recorded long after all the readings.</summary>
    public static Restoration Restored(long time) => new("A1", time, "grinding", Revision: 1, ["wear"]) { Received = Day(2000) };

    public static SeriesHistory History(Indicator indicator, Sample[] samples, params long[] restorations) =>
        SeriesHistory.Of([.. samples], restorations.Select(Restored), indicator);

    public static FleetSurvey Survey(Indicator indicator, params SeriesHistory[] histories) => FleetSurvey.Of(histories, indicator, new DateTimeOffset?[histories.Length]);

    public static FleetModel Calibrate(Indicator indicator, params SeriesHistory[] histories) => FleetCalibration.Calibrate("rail", indicator, Survey(indicator, histories), null);

    /// <summary>One series as its own whole fleet.</summary>
    public static (SeriesState State, SeriesRules Rules) Learn(Indicator indicator, Sample[] samples, params long[] restorations) =>
        Learn(indicator, History(indicator, samples, restorations));

    public static (SeriesState State, SeriesRules Rules) Learn(Indicator indicator, SeriesHistory history)
    {
        var rules = new SeriesRules(indicator, [indicator.Name], Calibrate(indicator, history));
        return (SeriesState.Fold(history, indicator, Estimator.For(rules.Model)), rules);
    }

    public static Condition Fold(Indicator indicator, Sample[] samples, params long[] restorations) => Fold(indicator, History(indicator, samples, restorations));

    public static Condition Fold(Indicator indicator, SeriesHistory history) => Fold(indicator, Calibrate(indicator, history), history);

    public static Condition Fold(Indicator indicator, FleetModel model, SeriesHistory history)
    {
        var estimator = Estimator.For(model);
        return ConditionReport.Of("A1", SeriesState.Fold(history, indicator, estimator), new SeriesRules(indicator, [indicator.Name], model), estimator);
    }
}
