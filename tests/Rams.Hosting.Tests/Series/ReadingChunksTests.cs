using CsCheck;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Records;
using Rams.Hosting.Series;
using Rams.Testing;

namespace Rams.Hosting.Tests.Series;

public sealed class ReadingChunksTests
{
    [Fact]
    public async Task Overlapping_writes_read_back_in_order_with_the_last_received_standing()
    {
        await using var host = await TwoServices.StartAsync();
        SeriesKey[] keys = [new("A1", "wear"), new("A1", "gauge"), new("Vågå/2", "wear")];
        var expected = keys.ToDictionary(key => key, _ => new SortedDictionary<long, Sample>());
        foreach (var (received, times) in Gen.Long[-2000, 2000].Array[1, 2500].Array[keys.Length].Cases(8).Index())
        {
            var series = keys.Zip(times, (key, own) => new SeriesSamples(key, [.. own.Distinct().Order().Select(time => new Sample(time, time + received, double.NaN, null, received))])).ToList();
            await host.Sender.WriteAsync(tx => ReadingChunks.AppendAsync(tx, series), CancellationToken.None);
            series.ForEach(one => one.Samples.ToList().ForEach(sample => expected[one.Key][sample.Time] = sample));
        }

        await using var db = host.Sender.Open();
        foreach (var (from, to) in new[] { (long.MinValue, long.MaxValue), (-300, 700) })
        {
            var loaded = await ReadingChunks.LoadAsync(db, [.. keys, new("unknown", "wear")], from, to, CancellationToken.None);
            Assert.Equal(keys.Length, loaded.Count);
            foreach (var key in keys)
            {
                var within = expected[key].Values.Where(sample => sample.Time >= from && sample.Time <= to).ToList();
                Assert.Equal(within, loaded[key]);
                Assert.Equal(within.Take(50), (await ReadingChunks.LoadFirstAsync(db, key, from, to, 50, CancellationToken.None)).Take(50));
            }
        }

        Assert.Equal(keys.ToDictionary(key => key, key => expected[key].Keys.Max()), await host.Sender.WriteAsync(tx => ReadingChunks.LastTimesAsync(tx, keys), CancellationToken.None));
    }

    [Fact]
    public async Task Compaction_joins_single_readings_into_one_row_and_loses_none()
    {
        await using var host = await TwoServices.StartAsync();
        SeriesKey[] keys = [new("A1", "wear"), new("A1", "gauge"), new("B", "wear")];
        Sample[] samples = [.. Enumerable.Range(0, 30).Select(i => new Sample(i * 7 % 30, i, double.NaN, null, i))];
        foreach (var half in samples.Chunk(15))
        {
            foreach (var sample in half)
            {
                await host.Sender.WriteAsync(tx => ReadingChunks.AppendAsync(tx, keys.Select(key => new SeriesSamples(key, [sample]))), CancellationToken.None);
            }

            await new CompactionJob<SenderDb>(host.Sender).StepAsync("", CancellationToken.None);
        }

        await using var db = host.Sender.Open();
        Assert.Equal(keys.Length, await db.Set<Chunk>().CountAsync());
        var loaded = await ReadingChunks.LoadAsync(db, keys, long.MinValue, long.MaxValue, CancellationToken.None);
        Assert.All(keys, key => Assert.Equal(samples.OrderBy(sample => sample.Time), loaded[key]));
    }
}
