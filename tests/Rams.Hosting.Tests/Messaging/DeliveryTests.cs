using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using CsCheck;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;
using Rams.Testing;

namespace Rams.Hosting.Tests.Messaging;

public sealed class DeliveryTests
{
    private const string Parked = "services/degradation/parked";

    private static readonly Comparer<(SeriesKey Key, int Readings)> ByAsset = Comparer<(SeriesKey Key, int Readings)>.Create((a, b) => string.CompareOrdinal(a.Key.Asset, b.Key.Asset));

    [Fact]
    public async Task Events_of_concurrent_writers_are_each_handled_once()
    {
        await using var host = await TwoServices.StartAsync();
        var names = Enumerable.Range(10, 30).Select(i => $"class-{i}").ToList();

        await Task.WhenAll(names.Select(name => Task.Run(() => host.PublishAsync(name))));

        Assert.Equal(30, (await host.SettleAsync()).Received["class-defined"]);
        Assert.Equal(names, host.Recorder.Handled.Order());
    }

    [Fact]
    public async Task Write_that_fails_publishes_nothing()
    {
        await using var host = await TwoServices.StartAsync();

        await Assert.ThrowsAsync<InvalidOperationException>(() => host.Sender.WriteAsync(
            async tx =>
            {
                tx.Publish(new ClassDefined(1, "lost", new AssetClass()), Partitions.All, isUrgent: false);
                await tx.Db.SaveChangesAsync();
                throw new InvalidOperationException();
            },
            CancellationToken.None));
        await host.PublishAsync("kept");

        Assert.Equal(1, (await host.SettleAsync()).Received["class-defined"]);
        Assert.Equal(["kept"], host.Recorder.Handled);
    }

    [Fact]
    public async Task Repeated_or_outdated_definition_changes_nothing_and_is_counted_once()
    {
        await using var host = await TwoServices.StartAsync();

        foreach (var revision in new[] { 2, 2, 1 })
        {
            var body = JsonSerializer.SerializeToUtf8Bytes(new ClassDefined(revision, "rail", new AssetClass { Description = $"v{revision}" }), RamsJson.Compact);
            await host.Get<IEventTransport>().DeliverAsync([new Envelope("class-defined", revision, null, body)], CancellationToken.None);
            await host.SettleAsync();
        }

        Assert.Equal(2, (await host.SettleAsync()).Received["class-defined"]);
        Assert.Equal(["rail"], host.Recorder.Changed);
        Assert.Equal("v2", (await host.Get<ServiceStore<ReceiverDb>>().CatalogAsync(CancellationToken.None)).FindClass("rail")?.Description);
    }

    [Fact]
    public async Task Failing_event_is_parked_without_blocking_others_and_can_be_replayed()
    {
        await using var host = await TwoServices.StartAsync();
        host.Recorder.FailOn = "bad";

        await host.PublishAsync("a", "b", "bad", "c", "d");

        Assert.Equal(1, (await host.SettleAsync()).Parked);
        Assert.Equal(["a", "b", "c", "d"], host.Recorder.Handled);
        var parked = Assert.Single((await host.Client.GetFromJsonAsync<Page<ParkedEvent>>(Parked, RamsJson.Options))!.Items);
        Assert.Contains("bad cannot be handled", parked.Error);

        host.Recorder.FailOn = null;
        using var replayed = await host.Client.PostAsync($"{Parked}/{parked.Id}/replay", null);
        Assert.Equal(0, (await host.SettleAsync()).Parked);
        Assert.Equal(["a", "b", "c", "d", "bad"], host.Recorder.Changed);

        using var again = await host.Client.PostAsync($"{Parked}/{parked.Id}/replay", null);
        Assert.Equal((HttpStatusCode.NoContent, HttpStatusCode.NotFound), (replayed.StatusCode, again.StatusCode));
    }

    [Fact]
    public async Task Batch_that_times_out_while_the_database_answers_is_halved()
    {
        await using var host = await TwoServices.StartAsync();
        host.Recorder.TimesOutAbove = 2;
        await host.PublishAsync("a", "b", "c", "d", "e", "f", "g");

        Assert.Equal(0, (await host.SettleAsync()).Parked);
        Assert.Equal(["a", "b", "c", "d", "e", "f", "g"], host.Recorder.Handled);
    }

    [Fact]
    public async Task Backlog_of_readings_is_handled_by_partition_and_an_urgent_event_passes_it()
    {
        await using var host = await TwoServices.StartAsync();
        List<SeriesKey> keys = [.. Enumerable.Range(0, 3000).Select(i => new SeriesKey($"A{i}", "wear"))];
        var rounds = Enumerable.Range(0, 12).Select(time => ReadingsRecorded.Of(keys.ConvertAll(key => new SeriesSamples(key, [new Sample(time, 1, double.NaN, null, 0)]))));
        var urgent = new Envelope("class-defined", 1, null, JsonSerializer.SerializeToUtf8Bytes(new ClassDefined(1, "urgent", new AssetClass()), RamsJson.Compact)) { Urgent = true };
        Task? delivery = null;
        host.Recorder.OnReadings = () =>
        {
            delivery ??= host.Get<IEventTransport>().DeliverAsync([urgent], CancellationToken.None);
            return Task.Delay(host.Recorder.Handled.IsEmpty ? 150 : 0);
        };

        await host.Get<IEventTransport>().DeliverAsync(
            [.. rounds.Select((round, i) => new Envelope("readings-recorded", i + 1, null, JsonSerializer.SerializeToUtf8Bytes(round, RamsJson.Compact)))], CancellationToken.None);
        await host.SettleAsync();

        var batches = host.Recorder.Readings.ToList();
        Assert.Contains(batches, batch => batch.AfterClass);
        Assert.All(batches, batch => Assert.True(batch.Locked != Partitions.All && batch.Locked.Covers(Partitions.Of(batch.Series.Select(key => key.Asset)))));
        Assert.Equal(keys.Select(key => (key, 12)).Order(ByAsset), batches.SelectMany(batch => batch.Series.CountBy(key => key)).Select(each => (each.Key, each.Value)).Order(ByAsset));
    }

    [Fact]
    public void Receipts_count_distinct_sequences_in_any_order() => Assert.All(
        Gen.Long[1, 40].Array[0, 80].Cases(300),
        sequences => Assert.Equal(sequences.Distinct().Count(), sequences.Aggregate(SequenceSet.Empty, (seen, sequence) => seen.With(sequence)).Count()));
}
