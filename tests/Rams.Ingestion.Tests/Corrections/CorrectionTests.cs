using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using CsCheck;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Hosting;
using Rams.Hosting.Series;
using Rams.Hosting.Status;
using Rams.Hosting.Storage;
using Rams.Ingestion.Readings;
using Rams.Testing;
using Rams.Testing.Services;

namespace Rams.Ingestion.Tests.Corrections;

public sealed class CorrectionTests(CorrectionTests.Host host) : IClassFixture<CorrectionTests.Host>
{
    private const string Correcting = "readings?correct=true&reason=typo";

    private readonly DateTimeOffset start = new(host.Clock.GetUtcNow().Date.AddDays(-10), TimeSpan.Zero);

    private LoopbackService Service => host.Service;

    [Fact]
    public async Task Any_run_of_sending_correcting_and_voiding_leaves_what_a_plain_table_would()
    {
        // By minute; null where voided. The journal is short, so readings are changed both there and in chunks.
        var (table, trail) = (new SortedDictionary<int, double?>(), new List<(int, double?, double?)>());
        var before = await CountAsync();
        foreach (var (action, minute, value) in Gen.Select(Gen.Int[0, 4], Gen.Int[0, 24], Gen.Int[1, 3]).Cases(90))
        {
            var known = table.TryGetValue(minute, out var old);
            if (action == 0)
            {
                var standing = table.Where(row => row.Key >= minute && row.Key < minute + value && row.Value is not null).ToList();
                Assert.Equal(standing.Count, await VoidAsync("run", minute, minute + value - 1));
                standing.ForEach(row => Change(row.Key, row.Value, null));
                continue;
            }

            var result = await SendAsync(action < 3 ? Correcting : "readings", At("run", minute, value));
            var differs = known && old != value;
            Assert.Equal((!known, differs && action < 3, differs && action >= 3), (result.Accepted == 1, result.Corrected == 1, result.Rejected.Count == 1));
            table.TryAdd(minute, value);
            if (differs && action < 3)
            {
                Change(minute, old, value);
            }
        }

        await Service.RestartAsync();
        var expected = table.Where(row => row.Value is not null).Select(row => (row.Key, row.Value)).ToList();
        Assert.Equal(expected, (await AllAsync<StoredReading>("readings?asset=run&limit=3")).Select(row => (MinuteOf(row.Time), (double?)row.Value)));
        Assert.Equal(expected.Count, (await Service.Client.GetFromJsonAsync<ReadingSummary>("readings/summary?asset=run&indicator=wear", RamsJson.Options))?.Readings);
        Assert.Equal(expected.Count, await CountAsync() - before);
        var listed = await AllAsync<ReadingCorrection>("readings/corrections?asset=run&limit=7");
        Assert.Equal(trail.AsEnumerable().Reverse(), listed.Select(entry => (MinuteOf(entry.Time), entry.OldValue, entry.NewValue)));
        Assert.All(listed, entry => Assert.Equal(("admin", entry.NewValue is null ? "loose" : "typo"), (entry.By, entry.Reason)));

        void Change(int minute, double? old, double? value)
        {
            table[minute] = value;
            trail.Add((minute, old, value));
        }
    }

    [Fact]
    public async Task Correction_keeps_the_source_and_does_not_choose_between_rows_that_disagree()
    {
        await SendAsync("readings", At("one", 0, 9, "inspection"));

        var result = await SendAsync(Correcting, At("one", 0, 1), At("one", 0, 2), At("one", 1, 3));

        Assert.Equal((1, 1, 2), (result.Accepted, result.Corrected, Assert.Single(result.Rejected).Row));
        Assert.True(await AllAsync<StoredReading>("readings?asset=one") is [{ Value: 1, Source: "inspection" }, { Value: 3 }]);
    }

    [Theory]
    [InlineData("readings?correct=true", "[]", "reason")]
    [InlineData("readings/void", """{"asset": "one", "indicator": "wear", "time": "2026-01-01"}""", "reason")]
    [InlineData("readings/void", """{"asset": "one", "indicator": "wear", "from": "2026-01-01", "reason": "x"}""", "both")]
    [InlineData("readings/void", """{"asset": "one", "indicator": "wear", "from": "2026-01-02", "to": "2026-01-01", "reason": "x"}""", "Swap")]
    [InlineData("readings/void", """{"asset": "one", "indicator": "rust", "time": "2026-01-01", "reason": "x"}""", "rust")]
    public async Task Unclear_change_is_refused(string path, string body, string named)
    {
        using var reply = await Service.Client.PostAsJsonAsync(path, JsonElement.Parse(body));

        Assert.Equal(HttpStatusCode.BadRequest, reply.StatusCode);
        Assert.Contains(named, await reply.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Retention_frees_space_keeps_inspections_and_tells_duplicates_from_late_readings()
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 1440).Select(i => At("old", 2 * i, 1 + random.NextDouble(), i is 5 or 6 or 7 ? "Inspection" : "probe")).ToArray();
        await SendAsync("readings", rows);
        await SweepAsync(days: 2);
        Assert.Equal(1440, (await AllAsync<StoredReading>("readings?asset=old&limit=2000")).Count);
        var whole = await BytesAsync();

        await SweepAsync(days: 30);

        var extremes = rows.Where(row => row.Source == "probe").GroupBy(row => row.Time.Date).SelectMany(day => new[] { day.MinBy(row => row.Value)!, day.MaxBy(row => row.Value)! });
        Assert.Equal(
            extremes.Concat(rows[5..8]).Select(row => (row.Time, row.Value)).Order(),
            (await AllAsync<StoredReading>("readings?asset=old&limit=3")).Select(row => (row.Time, row.Value)));
        Assert.InRange(await BytesAsync(), 1, whole / 20);
        Assert.True(await SendAsync("readings", [.. rows, At("old", 1, 1.5)]) is { Accepted: 1, Duplicates: 1440, Rejected: [] });
        Assert.Equal(1, (await SendAsync(Correcting, At("old", 20, 7))).Corrected);
        Assert.Contains(await AllAsync<StoredReading>("readings?asset=old"), row => row.Value == 7);
        Assert.Equal(1441, await VoidAsync("old", 0, 3000));
    }

    [Fact]
    public void Retention_is_off_unless_set_and_refuses_what_is_no_age()
    {
        Assert.Null(RetentionPolicy.Parse("").Age);
        Assert.All(["0 d", "soon", "90", "5000 km", "3 /d"], text => Assert.Throws<SettingException>(() => RetentionPolicy.Parse(text)));
    }

    private Reading At(string asset, int minute, double value, string? source = null) => new(asset, "wear", start.AddMinutes(minute), value, Source: source);

    private int MinuteOf(DateTimeOffset time) => (int)(time - start).TotalMinutes;

    private Task<IntakeResult> SendAsync(string path, params Reading[] rows) => Service.SendAsync(path, JsonSerializer.Serialize(rows, RamsJson.Options));

    private async Task<int?> VoidAsync(string asset, int from, int to)
    {
        var request = new VoidRequest { Asset = asset, Indicator = "wear", From = $"{start.AddMinutes(from):O}", To = $"{start.AddMinutes(to):O}", Reason = "loose" };
        using var reply = await Service.Client.PostAsJsonAsync("readings/void", request);
        return (await reply.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<VoidResult>())?.Voided;
    }

    private async Task<List<T>> AllAsync<T>(string path, string? after = null)
    {
        var page = await Service.ListAsync<T>($"{path}&after={after}");
        return [.. page.Items, .. page.Next is null ? [] : await AllAsync<T>(path, page.Next)];
    }

    private async Task<long?> CountAsync()
    {
        await using var db = Service.Get<ServiceStore<IngestionDb>>().Open();
        return await db.CountReadingsAsync(CancellationToken.None);
    }

    private async Task<long> BytesAsync()
    {
        await using var db = Service.Get<ServiceStore<IngestionDb>>().Open();
        return await db.Database.SqlQueryRaw<long>("SELECT sum(length(samples)) AS Value FROM reading_chunks WHERE asset = 'old'").SingleAsync();
    }

    private Task<ServiceSnapshot> SweepAsync(int days)
    {
        host.Clock.Advance(TimeSpan.FromDays(days));
        return Service.SettleAsync();
    }

    public sealed class Host : IAsyncLifetime
    {
        internal FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2026, 6, 1, 12, 0, 0, TimeSpan.Zero));

        internal LoopbackService Service { get; private set; } = null!;

        public async ValueTask InitializeAsync()
        {
            Service = await LoopbackService.StartAsync(
                builder =>
                {
                    builder.Configuration[RetentionPolicy.Setting] = "30 d";
                    builder.AddIngestion().Services.AddSingleton(new JournalLimits(Readings: 8)).AddSingleton<TimeProvider>(Clock);
                },
                app => app.MapIngestion());
            (await Service.PutClassAsync("wheel", Intake.Wheel)).EnsureSuccessStatusCode();
            await Service.SendAsync("assets", """[{"tag": "run", "class": "wheel"}, {"tag": "one", "class": "wheel"}, {"tag": "old", "class": "wheel"}]""");
        }

        public ValueTask DisposeAsync() => Service.DisposeAsync();
    }
}
