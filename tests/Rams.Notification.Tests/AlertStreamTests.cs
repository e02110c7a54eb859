using System.IO.Pipelines;
using System.Net.ServerSentEvents;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Time.Testing;
using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Contracts.Conditions;
using Rams.Notification.History;
using static Rams.Notification.Tests.Examples;

namespace Rams.Notification.Tests;

public sealed class AlertStreamTests
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(20);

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
            Assert.Equal(line, await reader.ReadLineAsync().WaitAsync(Timeout));
        }

        host.Stop();
        Assert.DoesNotContain("data:", await reader.ReadToEndAsync().WaitAsync(Timeout));
    }

    [Fact]
    public async Task Stream_that_is_not_read_holds_little_and_is_cut_off()
    {
        await using var host = await NotificationHost.StartAsync();
        await host.HandleAsync(Changed(1, [.. Enumerable.Range(1, 500).Select(i => Wear($"A{i}", 3, Spell(2)))]));
        var clock = new FakeTimeProvider();
        using var caller = new DeafCaller();

        var streaming = new AlertStream(host.Store, clock, after: 0, CancellationToken.None).ExecuteAsync(caller.Context);

        Assert.InRange(await caller.FillAsync().WaitAsync(Timeout), DeafCaller.ServerBuffer, 2 * DeafCaller.ServerBuffer);
        clock.Advance(TimeSpan.FromMinutes(4));
        Assert.False(caller.RequestAborted.IsCancellationRequested);
        clock.Advance(TimeSpan.FromMinutes(1));
        await streaming.WaitAsync(Timeout);
    }

    private static async Task<List<SseItem<Alert>>> ReadAsync(HttpResponseMessage stream, int count)
    {
        using var deadline = new CancellationTokenSource(Timeout);
        var parser = SseParser.Create(await stream.Content.ReadAsStreamAsync(), (_, data) => JsonSerializer.Deserialize<Alert>(data, RamsJson.Options)!);
        return await parser.EnumerateAsync(deadline.Token).Take(count).ToListAsync(deadline.Token);
    }

    /// <summary>A connection that takes as much as Kestrel buffers, and then no more.</summary>
    private sealed class DeafCaller : StreamResponseBodyFeature, IHttpResponseBodyFeature, IHttpRequestLifetimeFeature, IDisposable
    {
        public const int ServerBuffer = 64 << 10;

        private readonly Pipe pipe = new(new PipeOptions(pauseWriterThreshold: ServerBuffer));
        private readonly CancellationTokenSource aborted = new();

        public DeafCaller()
            : base(Stream.Null)
        {
            RequestAborted = aborted.Token;
            Context.Features.Set<IHttpResponseBodyFeature>(this);
            Context.Features.Set<IHttpRequestLifetimeFeature>(this);
        }

        public DefaultHttpContext Context { get; } = new();

        public CancellationToken RequestAborted { get; set; }

        PipeWriter IHttpResponseBodyFeature.Writer => pipe.Writer;

        /// <returns>The bytes that are held once the writer has to wait.</returns>
        public async Task<long> FillAsync()
        {
            while (true)
            {
                var held = (await pipe.Reader.ReadAsync()).Buffer;
                if (held.Length >= ServerBuffer)
                {
                    return held.Length;
                }

                pipe.Reader.AdvanceTo(held.Start);
                await Task.Delay(10);
            }
        }

        public void Abort() => aborted.Cancel();

        void IDisposable.Dispose() => aborted.Dispose();
    }

    // Elapsed time runs a hundred times too fast.
    private sealed class HurriedClock : TimeProvider
    {
        public override long TimestampFrequency => base.TimestampFrequency / 100;
    }
}
