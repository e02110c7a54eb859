using Microsoft.Extensions.Time.Testing;
using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using static Rams.Notification.Tests.Examples;

namespace Rams.Notification.Tests;

public sealed class AlertKindTests
{
    private readonly FakeTimeProvider clock = new(Day(4));

    [Fact]
    public async Task Forecast_has_hysteresis_and_gives_way_to_the_failure_limit()
    {
        await using var host = await NotificationHost.StartAsync(clock);
        var revision = 0;
        foreach (var (days, active) in new[] { (31, false), (29, true), (31, true), (44, true), (46, false), (31, false), (10, true) })
        {
            await host.HandleAsync(Changed(++revision, Living("A1", days)));
            Assert.Equal(active, (await host.AlertsAsync("kind=forecast&active=true")).Any());
        }

        await host.HandleAsync(Changed(++revision, Living("A1", 0) with { Breaches = [Spell(3, Zone.Failure)] }));
        Assert.Equal(AlertKind.Limit, Assert.Single(await host.AlertsAsync("active=true")).Kind);
    }

    [Fact]
    public async Task Failure_before_the_next_inspection_is_forecast_unless_the_planner_moves_that()
    {
        await using var host = await NotificationHost.StartAsync(clock);
        var now = UnixMicroseconds.From(Day(4));
        await host.HandleAsync(new PlansChanged(1, [Notice("Kept", Day(300)), Notice("Moved", Day(300))], []), Changed(now, Living("Kept", 100), Living("Moved", 100)));
        await host.HandleAsync(new PlansChanged(now + 1, [Notice("Moved", Day(310))], []));
        await host.HandleAsync(new PlansChanged(now + 2, [Notice("Moved", Day(50))], []));

        await PassAsync(host, TimeSpan.FromMinutes(2));

        Assert.StartsWith("wear on Kept may reach its failure limit before the inspection due on 2026-10-28. About 200 days", Assert.Single(await host.AlertsAsync()).Message);
    }

    [Fact]
    public async Task Dead_sensor_is_reported_and_a_reading_clears_it_while_history_raises_nothing()
    {
        await using var host = await NotificationHost.StartAsync(clock);
        await host.HandleAsync(Changed(1, Hourly("Live", Day(4)), Hourly("Imported", Day(-30))));

        await PassAsync(host, TimeSpan.FromMinutes(179));
        Assert.Empty(await host.AlertsAsync());
        await PassAsync(host, TimeSpan.FromMinutes(2));
        var alert = Assert.Single(await host.AlertsAsync());
        Assert.Equal(("Live", AlertKind.Silent, Day(4).AddHours(3), false), (alert.Asset, alert.Kind, alert.RaisedAt, alert.Historic));

        await host.HandleAsync(Changed(2, Hourly("Live", clock.GetUtcNow())));
        Assert.Empty(await host.AlertsAsync("active=true"));

        var indicator = new Indicator { Name = "wear", SilentAfter = Quantity.Parse("1 h") };
        await host.HandleAsync(new ClassDefined(1, "rail", new AssetClass { Indicators = [indicator] }), Assets(1, "rail", "Live", "Imported"));
        Assert.Equal("Imported", Assert.Single(await host.AlertsAsync("active=true")).Asset);

        Condition Hourly(string asset, DateTimeOffset last) => Wear(asset, 3) with { AsOf = last, ReceivedAt = clock.GetUtcNow(), CadenceDays = 1 / 24.0 };
    }

    [Fact]
    public async Task Import_in_batches_announces_only_what_is_still_open_and_says_how_old_that_is()
    {
        await using var host = await NotificationHost.StartAsync(clock);
        await host.HandleAsync(Changed(1, Wear("Open", -96, Spell(-100)), Wear("Over", -96, Spell(-100))));
        await host.HandleAsync(Changed(2, Wear("Over", -50, Spell(-100, end: -60))));

        await PassAsync(host, TimeSpan.FromSeconds(6));

        var alerts = await host.AlertsAsync();
        Assert.EndsWith("The last reading is 100 days old.", alerts[0].Message);
        Assert.Equal([true, false], (await host.HistoryAsync(alerts[0].Id)).Select(entry => entry.Alert.Historic));
        Assert.Equal([true, true], (await host.HistoryAsync(alerts[1].Id)).Select(entry => entry.Alert.Historic));
    }

    [Fact]
    public async Task Restoration_does_not_double_its_limit_alert_and_a_backlog_notifies_nobody()
    {
        await using var host = await NotificationHost.StartAsync(clock);
        await host.HandleAsync(
            Changed(1, Wear("Worn", 3, Spell(2, Zone.Maintenance))),
            new OverdueChanged(1, [Notice("Worn", Day(2), PlanTask.Restore), Notice("Due", Day(4)), Notice("Backlog", Day(-200))], []));
        await host.HandleAsync(Changed(2, Wear("Worn", 4, Spell(2, Zone.Maintenance, end: 4))));

        Assert.Equal([("Backlog", true), ("Due", false)], (await host.AlertsAsync("kind=overdue")).Select(alert => (alert.Asset, alert.Historic)));
    }

    [Fact]
    public async Task Shuffled_and_repeated_events_give_the_same_open_alerts_of_every_kind()
    {
        await using var host = await NotificationHost.StartAsync(clock);
        var tags = Enumerable.Range(10, 40).Select(number => $"A{number}").ToList();
        var events = tags.SelectMany(tag => new object[]
        {
            Changed(1, Living(tag, 0) with { Breaches = [Spell(1, Zone.Failure)] }),
            Changed(2, Living(tag, 5) with { FastProgressionSince = Day(3) }),
            new PlansChanged(1, [Notice(tag, Day(1))], []),
            new PlansChanged(2, [Notice(tag, Day(3), risk: true)], []),
            new OverdueChanged(1, [Notice(tag, Day(1)), Notice(tag, Day(1)) with { FailureMode = "done" }], []),
            new OverdueChanged(2, [], [new PlanKey(tag, "done")]),
        }).ToList();
        object[] deliveries = [.. events, .. events];
        new Random(1).Shuffle(deliveries);
        foreach (var batch in deliveries.Chunk(30))
        {
            await host.HandleAsync(batch);
        }

        AlertKind[] kinds = [AlertKind.Forecast, AlertKind.FastProgression, AlertKind.Overdue, AlertKind.Risk];
        Assert.Equal(tags.SelectMany(tag => kinds, (tag, kind) => (tag, kind)), (await host.AlertsAsync("active=true")).Select(alert => (alert.Asset, alert.Kind)).Order());
    }

    private static Condition Living(string asset, double earlyDays) => Wear(asset, 3) with { RemainingDays = new(earlyDays, 2 * earlyDays, null) };

    private static PlanNotice Notice(string asset, DateTimeOffset due, PlanTask task = PlanTask.Inspect, bool risk = false) =>
        new(asset, "rail", "worn-out", "wear", new PlanSummary(task, 100, null, due, null, null, risk));

    private Task PassAsync(NotificationHost host, TimeSpan time)
    {
        clock.Advance(time);
        return host.SettleAsync();
    }
}
