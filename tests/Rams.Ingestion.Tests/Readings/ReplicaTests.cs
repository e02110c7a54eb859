using System.Text.Json;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Hosting.Storage;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Tests.Readings;

public sealed class ReplicaTests
{
    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Replicas_that_move_the_journal_in_parts_store_each_reading_once(int seed)
    {
        var random = new Random(seed);
        var limits = new JournalLimits(Readings: 40, Entries: 12);
        string[] tags = [.. Enumerable.Range(0, 12).Select(i => $"R{i}")];
        await using var service = await Intake.StartAsync(limits);
        await service.SendAsync("assets", JsonSerializer.Serialize(tags.Select(tag => new { tag, @class = "wheel" })));
        var store = service.Get<ServiceStore<IngestionDb>>();
        using ReadingLog first = new(store, limits), second = new(store, limits);
        var sent = new HashSet<(string Asset, DateTimeOffset Time)>();

        for (var round = 0; round < 80; round++)
        {
            // One replica is often away for a while, and misses whole turns of the journal.
            var log = round % 30 < 15 || random.Next(2) == 0 ? first : second;
            var batch = Enumerable.Range(0, random.Next(1, 9)).Select(_ => new Reading(tags[random.Next(tags.Length)], "wear", Start.AddMinutes(random.Next(round / 2, round + 1)), 1)).ToList();
            var isNew = batch.Count(reading => sent.Add((reading.Asset, reading.Time)));

            var result = (await log.RecordAsync([.. batch.Select((reading, row) => new ReadingRow(row, row, reading, null))])).ToResult();

            Assert.Equal((isNew, batch.Count - isNew), (result.Accepted, result.Duplicates));
        }

        foreach (var (log, tag) in new[] { first, second }.SelectMany(_ => tags, (log, tag) => (log, tag)))
        {
            var (count, _) = await log.SummariseAsync(new SeriesKey(tag, "wear"), long.MinValue, long.MaxValue, points: 4, CancellationToken.None);
            Assert.Equal(sent.Count(reading => reading.Asset == tag), count);
        }
    }
}
