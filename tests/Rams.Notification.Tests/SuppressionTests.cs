using System.Net;
using System.Net.Http.Json;
using Microsoft.Extensions.Time.Testing;
using Rams.Contracts.Alerts;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using static Rams.Contracts.Alerts.AlertChange;
using static Rams.Notification.Tests.Examples;

namespace Rams.Notification.Tests;

public sealed class SuppressionTests
{
    private readonly FakeTimeProvider clock = new(Day(4));

    [Fact]
    public async Task Shelving_ends_by_hand_by_time_or_by_escalation()
    {
        await using var host = await NotificationHost.StartAsync(clock);
        await host.HandleAsync(Changed(1, Wear("A1", 3, Spell(2))));
        var id = Assert.Single(await host.AlertsAsync()).Id;

        await ShelveAsync(Day(5));
        await host.PostAsync($"alerts/{id}/unshelve", new { });
        await ShelveAsync(Day(5));
        Assert.Equal("Tamping booked", Assert.Single(await host.AlertsAsync("shelved=true")).ShelvedReason);
        clock.SetUtcNow(Day(5));
        await host.SettleAsync();
        await ShelveAsync(Day(9));
        await host.HandleAsync(Changed(2, Wear("A1", 5, Spell(2, Zone.Failure))));

        Assert.Empty(await host.AlertsAsync("shelved=true"));
        Assert.Equal(
            [(Raised, null), (Shelved, "admin"), (Unshelved, "admin"), (Shelved, "admin"), (Unshelved, null), (Shelved, "admin"), (Escalated, null)],
            (await host.HistoryAsync(id)).Select(entry => (entry.Change, entry.By)));

        foreach (var (path, body, field) in new (string, object, string)[]
        {
            ($"{id}/shelve", new { reason = " ", until = Day(9) }, "reason"),
            ($"{id}/shelve", new { reason = "Why", until = Day(1) }, "until"),
            ($"{id}/shelve", new { reason = "Why", until = Day(999) }, "until"),
            ($"{id}/shelve", new { reason = "Why" }, "until"),
            ("out-of-service", new { asset = "Nope", reason = "Why" }, "Nope"),
        })
        {
            using var response = await host.Client.PostAsJsonAsync($"alerts/{path}", body);
            Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
            Assert.Contains(field, await response.Content.ReadAsStringAsync());
        }

        Task ShelveAsync(DateTimeOffset until) => host.PostAsync($"alerts/{id}/shelve", new { reason = "Tamping booked", until });
    }

    [Fact]
    public async Task In_random_histories_an_answer_lasts_as_long_as_its_cause_and_no_longer()
    {
        await using var host = await NotificationHost.StartAsync(clock);
        var random = new Random(1);
        foreach (var asset in Enumerable.Range(1, 25).Select(number => $"A{number}"))
        {
            var zone = (Zone)random.Next(1, 4);
            var (spell, revision) = (Spell(1, zone), 0);
            await ReportAsync(2, spell);
            var id = Assert.Single(await host.AlertsAsync($"asset={asset}")).Id;
            await host.AcknowledgeAsync(id);
            await host.PostAsync($"alerts/{id}/shelve", new { reason = "Known", until = Day(11) });

            // It goes on; relapses; ends and returns; or is voided before a real breach, in two batches or in one.
            Breach[][][] turns = [[[spell]], [[spell with { RelapsedAt = Day(4) }]], [[spell with { End = Day(3) }, Spell(4, zone)]], [[], [Spell(4, zone)]], [[Spell(4, zone)]]];
            var turn = random.Next(turns.Length);
            foreach (var spells in turns[turn])
            {
                await ReportAsync(spells.Length == 0 ? 0 : 4, spells);
            }

            var alert = await host.GetAsync<Alert>($"alerts/{id}");
            Assert.Equal((turn, true, turn == 0, turn == 0), (turn, alert.Active, alert.Acknowledged, alert.ShelvedUntil is not null));

            Task ReportAsync(int day, params Breach[] spells) => host.HandleAsync(Changed(++revision, Wear(asset, day, spells)));
        }
    }

    [Fact]
    public async Task Out_of_service_covers_later_alerts_and_ends_by_hand_or_by_time()
    {
        await using var host = await NotificationHost.StartAsync(clock);
        await host.HandleAsync(Assets(1, "rail", "A1", "A2"), Changed(1, Wear("A1", 3, Spell(2))));
        await host.PostAsync("alerts/out-of-service", new { asset = "A1", reason = "Closed" });
        await host.PostAsync("alerts/out-of-service", new { asset = "A2", reason = "Closed", until = Day(5) });
        await host.HandleAsync(Changed(1, Wear("A2", 3, Spell(2))));
        Assert.Equal(new AlertSummary(0, 0, 2, new(0, 0, 0)), await host.GetAsync<AlertSummary>("alerts/summary"));
        Assert.Equal(2, (await host.GetAsync<Page<OutOfServicePeriod>>("alerts/out-of-service")).Items.Count);

        await host.PostAsync("alerts/in-service", new { asset = "A1" });
        clock.SetUtcNow(Day(6));
        await host.SettleAsync();

        var alerts = await host.AlertsAsync("shelved=false");
        Assert.Equal([(Raised, null), (OutOfService, "admin"), (InService, "admin")], (await host.HistoryAsync(alerts[0].Id)).Select(entry => (entry.Change, entry.By)));
        Assert.Equal([(Raised, true), (InService, false)], (await host.HistoryAsync(alerts[1].Id)).Select(entry => (entry.Change, entry.Alert.OutOfService)));
        Assert.Equal(["admin", null], (await host.GetAsync<Page<OutOfServicePeriod>>("alerts/out-of-service?ended=true")).Items.Select(period => period.EndedBy));
    }

    [Fact]
    public async Task Urgency_orders_the_pages_and_the_summary_counts_them()
    {
        await using var host = await NotificationHost.StartAsync(clock);
        await host.HandleAsync(Changed(
            1, Wear("A", 3, Spell(1, Zone.Failure, end: 3)), Wear("B", 3, Spell(3)), Wear("C", 3, Spell(1)), Wear("D", 3, Spell(2)), Wear("E", 3, Spell(1, Zone.Failure))));
        await host.HandleAsync(new AssetsDefined(1, [new Asset { Tag = "B", Class = "rail", Location = new() { Line = "North" } }]));
        await host.AcknowledgeAsync(Assert.Single(await host.AlertsAsync("line=North")).Id);

        var (order, next) = ("", (string?)"");
        while (next is not null)
        {
            (var items, next) = await host.GetAsync<Page<Alert>>($"alerts?order=urgency&limit=2&after={next}");
            order += string.Concat(items.Select(alert => alert.Asset));
        }

        Assert.Equal("EDCBA", order);
        Assert.Equal(new AlertSummary(4, 3, 0, new(3, 0, 1)), await host.GetAsync<AlertSummary>("alerts/summary"));
    }
}
