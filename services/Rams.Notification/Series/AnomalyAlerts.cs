using System.Globalization;
using Rams.Contracts.Alerts;
using Rams.Contracts.Conditions;
using Rams.Notification.Alerts;
using Rams.Notification.Plans;

namespace Rams.Notification.Series;

/// <summary>What an alert says of a condition's anomaly.</summary>
internal sealed record AnomalyFacts(Anomaly Anomaly, double? LastValue, string? Unit);

/// <summary>Decides the alert for an asset that departs from its baseline or its peers.</summary>
internal static class AnomalyAlerts
{
    /// <param name="plan">The indicator's that is due first.</param>
    public static void Judge(AlertStateMachine machine, SeriesRow series, PlanRow? plan, NotifyMode notifyMode)
    {
        if (series.Anomaly is not var (anomaly, lastValue, unit))
        {
            machine.Clear(series.Readings == 0 ? "Cleared by maintenance." : "Cleared: the readings are as expected again.");
            return;
        }

        string Amount(double? value, string format) => $"{value?.ToString(format, CultureInfo.InvariantCulture)} {unit}".TrimEnd();
        var size = Amount(Math.Abs(anomaly.Departure), Math.Abs(anomaly.Departure) < 10 ? "G2" : "0");
        var expected = anomaly.Basis == AnomalyBasis.Peers ? "what its peers lead one to expect" : "its own baseline";
        var facts = series.Facts(
            AlertKind.Anomaly,
            AlertSeverity.Alert,
            anomaly.Since,
            $"{series.Indicator} on {series.Asset} runs about {size} {(anomaly.Departure > 0 ? "above" : "below")} {expected}, "
                + $"and has stood out since {Phrases.Date(anomaly.Since)}. The last reading is {Amount(lastValue, "G12")}.",
            $"{PlannedAction.For(plan, series.Asset, series.Indicator, series.AsOf)} Look for the cause, in the sensor too. Work that restores {series.Indicator} starts a new baseline.");
        machine.HoldForEstimate(series, facts, notifyMode);
    }
}
