using System.Net.ServerSentEvents;
using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Contracts.Conditions;
using static Rams.Notification.Tests.Examples;

namespace Rams.Notification.Tests;

public sealed class AlertStreamTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    [Theory]
    [InlineData(null)]
    [InlineData("999")]
    public async Task New_stream_begins_with_the_next_change(string? lastEventId)
    {
        await using var host = await NotificationHost.StartAsync();
        await host.HandleAsync(Changed(1, Wear("A\n1", 3, Spell(2))));
        using var stream = await host.OpenStreamAsync(lastEventId);

        await host.HandleAsync(Changed(2, Wear("A\n1", 4, Spell(2, Zone.Failure))));
        await host.AcknowledgeAsync(Assert.Single(await host.AlertsAsync()).Id);

        var events = await ReadAsync(stream, 2);
        Assert.Equal([("2", AlertChange.Escalated), ("3", AlertChange.Acknowledged)], events.Select(item => (item.EventId, item.Data.LastChange)));
        Assert.Equal(Assert.Single(await host.AlertsAsync()), events[1].Data);
    }

    [Fact]
    public async Task Resumed_stream_misses_and_repeats_nothing()
    {
        await using var host = await NotificationHost.StartAsync();
        var assets = Enumerable.Range(1, 1200).Select(i => $"A{i}").ToList();
        await host.HandleAsync(Changed(1, [.. assets.Select(asset => Wear(asset, 3, Spell(2)))]));

        using var first = await host.OpenStreamAsync("0");
        var before = await ReadAsync(first, 100);
        using var second = await host.OpenStreamAsync(before[^1].EventId);
        var after = await ReadAsync(second, 1100);

        Assert.Equal(assets.Order(), before.Concat(after).Select(item => item.Data.Asset).Order());
    }

    [Fact]
    public async Task Breach_long_over_is_in_the_history_but_not_on_the_stream()
    {
        await using var host = await NotificationHost.StartAsync();
        await host.HandleAsync(Changed(1, Wear("Old", -90, Spell(-100, end: -95))));
        await host.HandleAsync(Changed(2, Wear("Fresh", 3, Spell(2, end: 3))));
        using var stream = await host.OpenStreamAsync("0");

        Assert.Equal([("Fresh", AlertChange.Raised), ("Fresh", AlertChange.Cleared)], (await ReadAsync(stream, 2)).Select(item => (item.Data.Asset, item.Data.LastChange)));
        Assert.Equal([true, true], (await host.HistoryAsync(Assert.Single(await host.AlertsAsync("asset=Old")).Id)).Select(entry => entry.Alert.Historic));
    }

    [Fact]
    public async Task Idle_stream_gives_its_position_then_beats_and_ends_with_the_service()
    {
        await using var host = await NotificationHost.StartAsync(new HurriedClock());
        using var stream = await host.OpenStreamAsync();
        using var reader = new StreamReader(await stream.Content.ReadAsStreamAsync());
        Assert.Equal("text/event-stream", stream.Content.Headers.ContentType?.MediaType);

        foreach (var line in new[] { ": connected", "id: 0", "", ": heartbeat" })
        {
            Assert.Equal(line, await reader.ReadLineAsync().WaitAsync(Patience));
        }

        host.Stop();
        Assert.DoesNotContain("data:", await reader.ReadToEndAsync().WaitAsync(Patience));
    }

    private static async Task<List<SseItem<Alert>>> ReadAsync(HttpResponseMessage stream, int count)
    {
        using var deadline = new CancellationTokenSource(Patience);
        var parser = SseParser.Create(await stream.Content.ReadAsStreamAsync(), (_, data) => JsonSerializer.Deserialize<Alert>(data, RamsJson.Options)!);
        return await parser.EnumerateAsync(deadline.Token).Take(count).ToListAsync(deadline.Token);
    }

    // Elapsed time runs a hundred times too fast.
    private sealed class HurriedClock : TimeProvider
    {
        public override long TimestampFrequency => base.TimestampFrequency / 100;
    }
}
