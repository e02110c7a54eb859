using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using CsCheck;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;
using Rams.Testing;

namespace Rams.Hosting.Tests.Messaging;

public sealed class DeliveryTests
{
    private const string Parked = "services/degradation/parked";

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
                tx.Publish(new ClassDefined(1, "lost", new AssetClass()));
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
    public void Receipts_count_distinct_sequences_in_any_order() => Assert.All(
        Gen.Long[1, 40].Array[0, 80].Cases(300),
        sequences => Assert.Equal(sequences.Distinct().Count(), sequences.Aggregate(SequenceSet.Empty, (seen, sequence) => seen.With(sequence)).Count()));
}
