using Rams.Testing.Platforms;
using static Rams.Release.Tests.StoredData.SimulatedDepot;

namespace Rams.Release.Tests.StoredData;

/// <summary>The depot's work on its line, from 0.3.0 on: an adopted programme with a scenario, and an open and a finished work order.</summary>
internal static class SimulatedWork
{
    private const string Open = "WO-2";
    private const string Segment = "Quarry/1/000.400";

    public static async Task<IEnumerable<string>> ListsAsync(Platform platform) =>
        ["work-orders", "programmes", .. (await platform.ListAsync("programmes")).Select(programme => $"programmes/{programme!["id"]}/tasks")];

    public static async Task AddAsync(Platform platform)
    {
        await platform.SettleAsync();
        var request = new { name = "Quarry line", from = "2024-08-01", to = "2025-07-31", line = SimulatedLine.Line, capacity = new[] { new { name = "Crew", perMonth = 5 } } };
        var programme = $"{(await platform.PostAsync("programmes", request))["id"]}";
        await WaitForProgrammesAsync(platform);
        await platform.PostAsync($"programmes/{programme}/adopt", new { });
        await platform.PostAsync($"programmes/{programme}/scenarios", new { name = "Second crew", capacityFactor = 2 });
        await WaitForProgrammesAsync(platform);

        object[] Tasks(string task) => [new { asset = Segment, failureMode = "rough-track", task }];
        await platform.PostAsync("work-orders", new { externalId = "WO-1", tasks = Tasks("inspect") });
        await platform.PostAsync("work-orders/WO-1/complete", new { time = Day(210), finding = "noFaultFound", cost = 90 });
        await platform.PostAsync("work-orders", new { externalId = Open, owner = "Crew 2", date = "2024-11-01", programme, tasks = Tasks("restore") });
    }

    /// <summary>The open order is completed, which restores its segment, and the adopted programme is computed again.</summary>
    public static async Task AssertWorkGoesOnAsync(Platform platform)
    {
        var done = await platform.PostAsync($"work-orders/{Open}/complete", new { time = Day(305), cost = 640 });
        await platform.SettleAsync();

        Assert.Equal(("done", "Crew 2"), ((string?)done["status"], (string?)done["owner"]));
        Assert.Equal(Day(305), (DateTimeOffset?)(await platform.OneAsync("conditions?indicator=level-sd&", Segment))["restoredAt"]);

        var programme = $"programmes/{done["programme"]}";
        var adopted = (await platform.ListAsync($"{programme}/tasks")).ToJsonString();
        await platform.PostAsync($"{programme}/recompute", new { });
        await WaitForProgrammesAsync(platform);

        Assert.NotEmpty(await platform.ListAsync($"{programme}/changes"));
        Assert.Equal(adopted, (await platform.ListAsync($"{programme}/tasks?adopted=true")).ToJsonString());
    }

    private static async Task WaitForProgrammesAsync(Platform platform)
    {
        await platform.WaitUntilAsync(
            "the programmes are computed", async () => (await platform.ListAsync("programmes")).All(programme => (string?)programme!["state"] is not ("queued" or "running")));
        Assert.All(await platform.ListAsync("programmes"), programme => Assert.True((string?)programme!["state"] == "ready", $"{programme["notes"]}"));
    }
}
