using Rams.Contracts.Alerts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Notification.Alerts;
using Rams.Notification.Limits;
using static Rams.Contracts.Alerts.AlertChange;
using static Rams.Notification.Tests.Examples;

namespace Rams.Notification.Tests.Limits;

public sealed class LimitAlertsTests
{
    private AlertRow? row;

    private Alert Current => Assert.IsType<AlertRow>(row).Alert;

    [Fact]
    public void Normal_series_has_no_alert()
    {
        Assert.Empty(See(1));
        Assert.Null(row);
    }

    [Fact]
    public void Breach_raises_an_alert_with_both_times()
    {
        Assert.Equal([Raised], See(3, Spell(2)));

        // printf 'A1\0wear\0limit' | sha256sum
        Assert.Equal("143c0f1e7d5f60de7ae68f184e492bef", Current.Id);
        Assert.Equal((true, AlertSeverity.Alert, 5.5, 5.0, 1), (Current.Active, Current.Severity, Current.Value, Current.Limit, Current.Occurrences));
        Assert.Equal((Day(2), Day(2).AddHours(1)), (Current.RaisedAt, Current.ReceivedAt));
        Assert.Equal(
            "wear on A1 measured 5.5 mm, past the alert limit of 5 mm. About 450 days left to the failure limit from 2026-01-04 (5% chance of under 300 days).",
            Current.Message);
    }

    [Fact]
    public void Further_readings_refresh_the_message_and_notify_nobody()
    {
        See(3, Spell(2));
        Acknowledge();

        Assert.Empty(See(Wear("A1", 4, Spell(2)) with { LastValue = 6.1, RemainingLife = new(2.26, 4.04, 9) }));
        Assert.True(Current.Acknowledged);
        Assert.EndsWith("The last reading is 6.1 mm. About 4 days left to the failure limit from 2026-01-05 (5% chance of under 2.3 days).", Current.Message);
    }

    [Fact]
    public void Escalation_needs_a_new_acknowledgement()
    {
        See(3, Spell(2));
        Acknowledge();

        Assert.Equal([Escalated], See(4, Spell(2, Zone.Failure)));
        Assert.Equal((AlertSeverity.Failure, false, null, 1), (Current.Severity, Current.Acknowledged, Current.AcknowledgedBy, Current.Occurrences));
    }

    [Fact]
    public void Spells_that_begin_and_end_in_one_batch_are_recorded_once()
    {
        Breach[] spells = [Spell(1, Zone.Failure, end: 4), Spell(5, end: 8)];

        Assert.Equal([Raised, Cleared, Raised, Cleared], See(9, spells));
        Assert.Empty(See(10, spells));
        Assert.Equal((false, 2, Day(8)), (Current.Active, Current.Occurrences, Current.ClearedAt));
    }

    [Fact]
    public void Escalation_just_before_the_repair_is_recorded()
    {
        See(3, Spell(2));

        Assert.Equal([Escalated, Cleared], See(6, Spell(2, Zone.Maintenance, end: 6) with { Restored = true }));
        Assert.EndsWith("Cleared by maintenance.", Current.Message);
    }

    [Fact]
    public void Clearing_keeps_the_acknowledgement_and_a_return_drops_it()
    {
        See(3, Spell(2, Zone.Failure));
        Acknowledge();

        Assert.Equal([Cleared], See(6, Spell(2, Zone.Failure, end: 6)));
        Assert.True(Current.Acknowledged);
        Assert.Equal([Raised], See(9, Spell(2, Zone.Failure, end: 6), Spell(9)));
        Assert.Equal((AlertSeverity.Alert, false, 2, null), (Current.Severity, Current.Acknowledged, Current.Occurrences, Current.ClearedAt));
    }

    [Fact]
    public void Late_data_that_moves_or_splits_a_spell_only_updates_the_alert()
    {
        See(20, Spell(5));
        Acknowledge();

        Assert.Equal([Updated], See(20, Spell(2)));
        Assert.Equal([Updated], See(20, Spell(2, end: 9), Spell(15)));
        Assert.Equal((Day(15), true, true, 1), (Current.RaisedAt, Current.Active, Current.Acknowledged, Current.Occurrences));
    }

    [Fact]
    public void Late_breach_reopens_a_cleared_alert()
    {
        See(6, Spell(2, end: 6));

        Assert.Equal([Raised], See(6, Spell(2)));
        Assert.True(Current.Active);
    }

    [Fact]
    public void Correction_that_removes_the_breach_clears_the_alert()
    {
        See(3, Spell(3));

        Assert.Equal([Cleared], See(3));
        Assert.False(Current.Active);
    }

    [Theory]
    [InlineData(20000.0, 50000.0, 0.1, "About 50,000 km, or 100 days, left to the failure limit from 2026-01-04 (5% chance of under 20,000 km).")]
    [InlineData(20000.0, null, 0.1, "The failure limit may never be reached (5% chance within 20,000 km from 2026-01-04).")]
    [InlineData(null, null, -0.1, "The failure limit is not expected to be reached on the present trend.")]
    [InlineData(null, null, null, "There is no estimate of the remaining life yet.")]
    [InlineData(0.0, 0.0, 0.1, "The estimated level is at or past the failure limit.")]
    public void Message_says_how_long_is_left(double? p05, double? p50, double? drift, string expected)
    {
        See(Wear("A1", 3, Spell(2)) with { ClockUnit = "km", Drift = drift, UsagePerDay = 500, RemainingLife = new(p05, p50, null), RemainingDays = new(p05 / 500, p50 / 500, null) });

        Assert.EndsWith(expected, Current.Message);
    }

    [Fact]
    public void Reading_past_the_failure_limit_is_not_softened_by_the_estimate()
    {
        See(3, Spell(3, Zone.Failure));

        Assert.Equal("wear on A1 measured 10.5 mm, past the failure limit of 10 mm. No life is left.", Current.Message);
        Assert.StartsWith("Apply the restriction now: 40 km/h.", Current.Action);
    }

    private AlertChange[] See(int day, params Breach[] spells) => See(Wear("A1", day, spells));

    private AlertChange[] See(Condition condition)
    {
        var machine = new AlertStateMachine(row, new Setting(Day(100)));
        var indicator = new Indicator { Name = "wear", Upper = new() { Alert = 5, Maintenance = 7, Failure = 10 }, Restriction = "40 km/h" };
        LimitAlerts.Judge(machine, condition, indicator, plan: null, NotifyMode.Now, Day(100));
        row = machine.Row;
        return [.. machine.Changes.Select(alert => alert.LastChange)];
    }

    private void Acknowledge() => row = AlertRow.Of(LifeCycle.Acknowledge(Current, "admin", Day(100)), row!.Through);
}
