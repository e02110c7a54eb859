using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Tests.Readings;

public sealed class SummaryTests
{
    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_ends_and_the_extremes_of_each_span_are_kept_in_any_order(int seed)
    {
        var random = new Random(seed);
        var samples = Enumerable.Range(0, 1024).Select(time => new Sample(time, random.Next(50), double.NaN, null, 0)).ToArray();
        var expected = samples.Chunk(128).SelectMany(span => new[] { span.MinBy(sample => sample.Value).Time, span.MaxBy(sample => sample.Value).Time })
            .Union([0, 1023]).Order().ToList();
        random.Shuffle(samples);

        var thinned = new Downsampler(0, 1023, 18);
        Array.ForEach(samples, thinned.Add);

        Assert.Equal(expected, thinned.Kept().Select(sample => sample.Time));
    }

    [Fact]
    public async Task A_summary_covers_chunks_and_journal_keeps_spikes_and_refuses_what_it_cannot_use()
    {
        await using var service = await Intake.StartAsync(new JournalLimits(Readings: 1000));
        var readings = Enumerable.Range(0, 3000).Select(i => new Reading("A1", "wear", Start.AddMinutes(i), i switch { 700 => 9, 2900 => -4, _ => 1 })).ToList();
        await service.SendAsync("readings", JsonSerializer.Serialize(readings[..2800], RamsJson.Options));
        await service.SendAsync("readings", JsonSerializer.Serialize(readings[2700..], RamsJson.Options));

        var all = await SummariseAsync("points=20");
        Assert.Equal(3000, all.Readings);
        Assert.InRange(all.Points.Count, 4, 20);
        Assert.Equal((Start, Start.AddMinutes(2999)), (all.Points[0].Time, all.Points[^1].Time));
        Assert.Equal([new(Start.AddMinutes(700), 9, null), new ReadingPoint(Start.AddMinutes(2900), -4, null)], all.Points.Where(point => point.Value != 1));

        var hour = await SummariseAsync("from=2026-01-02T22:00:00Z&to=2026-01-02T23:00:00Z");
        Assert.Equal(readings[2760..2821].Select(reading => reading.Time), hour.Points.Select(point => point.Time));
        Assert.Empty((await SummariseAsync("from=2026-06-01T00:00:00Z")).Points);

        foreach (var query in new[] { "asset=A1", "indicator=wear", "asset=A1&indicator=wear&points=3" })
        {
            using var reply = await service.Client.GetAsync($"readings/summary?{query}", TestContext.Current.CancellationToken);
            Assert.Equal(HttpStatusCode.BadRequest, reply.StatusCode);
        }

        async Task<ReadingSummary> SummariseAsync(string query) =>
            Assert.IsType<ReadingSummary>(await service.Client.GetFromJsonAsync<ReadingSummary>($"readings/summary?asset=A1&indicator=wear&{query}", RamsJson.Options));
    }
}
