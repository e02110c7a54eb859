using System.IO.Compression;
using System.Text.Json.Nodes;
using Rams.Hosting;
using Rams.Testing.Platforms;
using Rams.Testing.Receivers;
using static Rams.Release.Tests.StoredData.SimulatedDepot;

namespace Rams.Release.Tests.StoredData;

public sealed class StoredDataTests : IDisposable
{
    /// <summary>Sentences for people, which may be reworded, and what follows from today's date.</summary>
    private static readonly string[] Changeable = ["message", "action", "reason", "warning", "overdue"];

    /// <summary>
    /// These releases' plans for wear showed a limit that they did not follow, and dates past a configured one.
    /// Their estimates forgot an asset's pace at a restoration, so an upgrade learns each model again. The services' own tests hold the right values.
    /// </summary>
    private static readonly string[] ReleasesWithWrongWear = ["0.1.0", "0.2.0"];

    private static readonly string[] EstimateFigures = ["level", "levelSd", "drift", "driftSd", "remainingLife", "remainingDays", "state"];

    private static readonly string[] WearPlanFigures = ["intervalDays", "intervalUsage", "nextDue", "maintenanceLimit", "costPerYear", "failuresPerYear", "costBreakdown", "inputs"];

    private readonly DirectoryInfo unpacked = Directory.CreateTempSubdirectory("rams-fixture-");

    public static TheoryData<string> Releases => [.. Fixtures.Releases];

    public static MatrixTheoryData<string, string> Archives => new(Fixtures.Releases, Storage.Kinds);

    public void Dispose() => unpacked.Delete(recursive: true);

    [Theory]
    [MemberData(nameof(Releases))]
    public void Released_migrations_are_unchanged(string release)
    {
        var released = File.ReadAllLines(Fixtures.MigrationList(release));

        var changed = released.Except(Fixtures.HashMigrations()).Select(line => line.Split("  ")[1]).ToList();

        Assert.NotEmpty(released);
        Assert.True(changed.Count == 0, $"Restore these from git, and add a new migration:\n{string.Join('\n', changed)}");
    }

    [Theory]
    [Trait("Length", "Long")]
    [MemberData(nameof(Archives))]
    public async Task A_release_s_data_opens_whole_and_work_goes_on(string release, string kind)
    {
        await using var storage = await Storage.OpenAsync(kind);
        Assert.SkipWhen(storage is null, Servers.Missing);
        await ZipFile.ExtractToDirectoryAsync(Fixtures.Archive(release, kind), unpacked.FullName);
        await storage.LoadAsync(unpacked.FullName);
        await using var platform = storage.NewPlatform();

        await platform.StartAsync();
        await platform.SettleAsync();

        var lists = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(unpacked.FullName, Fixtures.Lists)))!.AsObject();
        await AssertWholeAsync(platform, ReleasesWithWrongWear.Contains(release) ? WithoutWrongWear(lists) : lists);
        Assert.DoesNotContain("encrypted with another key", (await platform.ListAsync("routes")).ToJsonString());
        await AssertScheduleHasIntervalsAsync(platform, storage);
        await AssertWaitingEventsArrivedAsync(platform);
        await AssertWorkGoesOnAsync(platform);
        if (Version.Parse(release) >= new Version(0, 3, 0))
        {
            await SimulatedLine.AssertWorkGoesOnAsync(platform);
            await SimulatedWagons.AssertWorkGoesOnAsync(platform);
            await SimulatedSensors.AssertWorkGoesOnAsync(platform);
            await SimulatedWork.AssertWorkGoesOnAsync(platform);
        }

        foreach (var key in unpacked.GetFiles(Fixtures.Key))
        {
            platform.Http.DefaultRequestHeaders.Authorization = new("Bearer", await File.ReadAllTextAsync(key.FullName));
            Assert.NotEmpty(await platform.ListAsync("conditions"));
        }
    }

    private static JsonObject WithoutWrongWear(JsonObject lists)
    {
        Remove("plans", plan => plan["maintenanceLimit"] is not null, WearPlanFigures);
        Remove("conditions", condition => condition["restoredAt"] is not null, EstimateFigures);
        Remove("models", _ => true, "version");
        Remove("conditions", _ => true, "modelVersion");
        Remove("plans", _ => true, "modelVersion");
        return lists;

        void Remove(string list, Func<JsonObject, bool> isWrong, params string[] fields)
        {
            foreach (var item in lists[list]!.AsArray().OfType<JsonObject>().Where(isWrong))
            {
                Array.ForEach(fields, field => item.Remove(field));
            }
        }
    }

    private static async Task AssertWholeAsync(Platform platform, JsonObject lists)
    {
        List<string> differences = [];
        foreach (var (list, before) in lists)
        {
            var now = (await platform.ListAsync(list)).Where(item => !IsLate(item!)).Select(item => item!.DeepClone());
            differences.AddRange(Differences(list, before, new JsonArray([.. now])));
        }

        Assert.True(differences.Count == 0, string.Join('\n', differences.Take(20)));
        var listed = lists.Where(list => list.Key.StartsWith("readings?")).Sum(list => list.Value!.AsArray().Count);
        Assert.Equal(listed + 5, (await platform.StatusAsync()).Readings);

        static bool IsLate(JsonNode item) => (string?)item["asset"] == Late || (string?)(item["class"] ?? item["name"]) == "late-track";
    }

    // Without its interval a task could not be brought forward to share a set-up.
    private static async Task AssertScheduleHasIntervalsAsync(Platform platform, Storage storage)
    {
        var recurring = (await platform.ListAsync("plans")).Count(plan => plan!["intervalDays"] is not null);
        Assert.Equal(recurring, await storage.CountAsync(ServiceNames.Planner, "dues", "interval_days"));
    }

    private static async Task AssertWaitingEventsArrivedAsync(Platform platform)
    {
        // The same records were given to this asset, and handled by the release.
        var (twin, late) = (await platform.OneAsync("conditions?", "Restored 1"), await platform.OneAsync("conditions?", Late));
        Assert.Equal((3, (string?)twin["restoredAt"]), ((int?)late["readings"], (string?)late["restoredAt"]));
        Assert.Equal(2.1, (double)late["level"]!, tolerance: 0.05);
        Assert.Equal("inspect", (string?)(await platform.OneAsync("plans?", Late))["task"]);
        Assert.Equal("worn-out", (string?)(await platform.OneAsync("failures?", Late))["failureMode"]);
        Assert.Equal("failure", (string?)(await platform.OneAsync("alerts?kind=limit&", Late))["severity"]);
    }

    private static async Task AssertWorkGoesOnAsync(Platform platform)
    {
        var acknowledged = await platform.OneAsync("alerts?kind=limit&acknowledged=true&", Worn);
        await using var receiver = await WebhookReceiver.StartAsync();
        await platform.PutAsync("routes/branch", new { match = new { kinds = new[] { "limit" } }, targets = new[] { receiver.Target("desk") }, groupWait = "0 s" });

        // The first is in a chunk and the second in the journal; the third is late, and makes the estimate start over from storage.
        var taken = await platform.PostAsync("readings", new[] { Wear(Worn, 0, 0), Wear(Worn, 600, 6), Wear(Worn, 15, 0.15), Wear(Worn, 750, 7.5) });
        await platform.SettleAsync();

        Assert.Equal((2, 2), ((int?)taken["accepted"], (int?)taken["duplicates"]));
        var condition = await platform.OneAsync("conditions?", Worn);
        Assert.Equal(23, (int?)condition["readings"]);
        Assert.Equal(250, (double)condition["remainingLife"]!["p50"]!, tolerance: 8);
        var escalated = await platform.OneAsync("alerts?kind=limit&", Worn);
        Assert.Equal(((string?)acknowledged["id"], "maintenance", false), ((string?)escalated["id"], (string?)escalated["severity"], (bool?)escalated["acknowledged"]));
        Assert.Equal(Worn, (string?)(await receiver.NextAsync()).Json["data"]!["alerts"]![0]!["asset"]);
    }

    // Added fields are no difference, and nor is rounding in a figure that is computed as it is read.
    private static IEnumerable<string> Differences(string place, JsonNode? before, JsonNode? now) => (before, now) switch
    {
        (JsonObject fields, JsonObject) => fields.Where(field => !Changeable.Contains(field.Key)).SelectMany(field => Differences($"{place}.{field.Key}", field.Value, now[field.Key])),
        (JsonArray items, JsonArray { Count: var count }) when count == items.Count => items.SelectMany((item, index) => Differences($"{place}[{index}]", item, now[index])),
        (JsonArray items, JsonArray { Count: var count }) => [$"{place} had {items.Count} items, and has {count}"],
        (JsonValue first, JsonValue second) when first.TryGetValue(out double a) && second.TryGetValue(out double b) && Math.Abs(a - b) <= 1e-9 * Math.Abs(a) => [],
        _ => JsonNode.DeepEquals(before, now) ? [] : [$"{place} was {before?.ToJsonString()}, and is {now?.ToJsonString()}"],
    };
}
