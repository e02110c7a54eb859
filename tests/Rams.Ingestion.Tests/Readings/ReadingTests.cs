using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Hosting.Status;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Tests.Readings;

public sealed class ReadingTests
{
    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    [Fact]
    public async Task Json_ndjson_and_csv_name_the_same_reading()
    {
        const string json = """{"asset": "A1", "indicator": "wear", "time": "2026-01-01T01:00:00+01:00", "value": 1.5}""";
        await using var service = await Intake.StartAsync();

        Assert.Equal(1, (await service.SendAsync("readings", $"[{json}]")).Accepted);
        Assert.Equal(2, (await service.SendAsync("readings", $"{json}\r\n\r\n{json}", "application/x-ndjson")).Duplicates);
        Assert.Equal(1, (await service.SendAsync("readings", "\uFEFFAsset;Indicator;Time;Value\nA1;wear;2026-01-01T00:00:00Z;1,5", "text/csv")).Duplicates);

        var stored = Assert.Single((await service.ListAsync<StoredReading>("readings?asset=A1")).Items);
        Assert.Equal((Start, 1.5), (stored.Time, stored.Value));
    }

    [Fact]
    public async Task A_row_of_CSV_that_was_cut_off_is_rejected()
    {
        await using var service = await Intake.StartAsync();

        var result = await service.SendAsync("readings", "asset,indicator,time,value\nA1,wear,2026-01-01T00:00:00Z,1.5\nA1", "text/csv");

        Assert.Equal((1, 2), (result.Accepted, Assert.Single(result.Rejected).Row));
    }

    [Fact]
    public async Task Good_rows_are_stored_beside_rejected_ones_and_each_reason_names_the_value()
    {
        await using var service = await Intake.StartAsync();

        var result = await service.SendAsync("readings", """
            [{"asset": "A1", "indicator": "wear", "time": "2026-01-01T00:00:00Z", "value": 1},
             {"asset": "A9", "indicator": "wear", "time": "2026-01-01T00:00:00Z", "value": 1},
             {"asset": "A1", "indicator": "rust", "time": "2026-01-01T00:00:00Z", "value": 1},
             {"asset": "A1", "indicator": "wear", "time": "yesterday", "value": 1},
             {"asset": "A1", "indicator": "wear", "time": "2026-01-02T00:00:00Z", "value": "thin"},
             {"asset": "A1", "indicator": "flange", "time": "2026-01-01T00:00:00Z", "value": 30},
             {"asset": "A1", "indicator": "wear", "time": "2999-01-01T00:00:00Z", "value": 1},
             {"asset": "A1", "indicator": "wear", "time": "2026-01-01T00:00:00Z", "value": 2},
             {"asset": "A2", "indicator": "flange", "time": "2026-01-01T00:00:00Z", "value": 30, "usage": 100}]
            """);

        Assert.Equal(2, result.Accepted);
        Assert.Equal([2, 3, 4, 5, 6, 7, 8], result.Rejected.Select(row => row.Row));
        string[] named = ["A9", "rust", "yesterday", "thin", "usage", "2999", "Conflict"];
        Assert.All(result.Rejected.Zip(named), pair => Assert.Contains(pair.Second, pair.First.Reason, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Random_traffic_across_restarts_and_journal_moves_matches_a_dictionary(int seed)
    {
        var random = new Random(seed);
        var expected = new SortedDictionary<(string Asset, DateTimeOffset Time), double>();
        await using var service = await Intake.StartAsync(new JournalLimits(Readings: 60));
        for (var round = 0; round < 24; round++)
        {
            var batch = Enumerable.Range(0, random.Next(1, 50))
                .Select(_ => new Reading($"A{random.Next(1, 3)}", "wear", Start.AddMinutes(random.Next(300)), random.Next(2))).ToList();
            var outcomes = batch.ConvertAll(reading => expected.TryAdd((reading.Asset, reading.Time), reading.Value) ? 'a'
                : expected[(reading.Asset, reading.Time)] == reading.Value ? 'd' : 'r');

            var result = await service.SendAsync("readings", JsonSerializer.Serialize(batch, RamsJson.Options));

            Assert.Equal((outcomes.Count(outcome => outcome == 'a'), outcomes.Count(outcome => outcome == 'd')), (result.Accepted, result.Duplicates));
            Assert.Equal(outcomes.Index().Where(outcome => outcome.Item == 'r').Select(outcome => outcome.Index + 1), result.Rejected.Select(row => row.Row));
            if (round % 10 == 9)
            {
                await service.RestartAsync();
            }
        }

        var listed = new List<StoredReading>();
        for (string? after = ""; after is not null;)
        {
            var page = await service.ListAsync<StoredReading>($"readings?asset=A1&indicator=wear&limit=37&after={after}");
            listed.AddRange(page.Items);
            after = page.Next;
        }

        Assert.Equal(expected.Where(entry => entry.Key.Asset == "A1").Select(entry => (entry.Key.Time, entry.Value)), listed.Select(reading => (reading.Time, reading.Value)));
        Assert.Equal(expected.Count, (await service.Get<IServiceProbe>().SnapshotAsync(CancellationToken.None))?.Readings);
    }

    [Fact]
    public async Task Senders_that_race_with_one_reading_store_it_once()
    {
        await using var service = await Intake.StartAsync();

        var results = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ =>
            service.SendAsync("readings", """[{"asset": "A1", "indicator": "wear", "time": "2026-01-01T00:00:00Z", "value": 1}]""")));

        Assert.Equal((1, 19), (results.Sum(result => result.Accepted), results.Sum(result => result.Duplicates)));
    }
}
